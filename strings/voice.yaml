# What Assist answers. Counted nouns have a form for one, for a few (Russian 2 to 4) and for many.
translations:
  options:
    step:
      settings:
        data:
          voice: [Voice control, Controle por voz, Голосовое управление]
        data_description:
          voice:
            - Lets Assist stop the pumps, tell today’s sales and command the exposed showers. One setting for the whole station.
            - Permite ao Assist parar as bombas, informar as vendas de hoje e comandar as duchas expostas. Uma só configuração para todo o posto.
            - Позволяет Assist останавливать колонки, сообщать продажи за день и управлять доступными ему душевыми. Одна настройка на всю станцию.
  common:
    voice_and: ["{others} and {last}", "{others} e {last}", "{others} и {last}"]
    voice_seconds_one: ["{number} second", "{number} segundo", "{number} секунда"]
    voice_seconds_few: ["{number} seconds", "{number} segundos", "{number} секунды"]
    voice_seconds_many: ["{number} seconds", "{number} segundos", "{number} секунд"]
    voice_minutes_one: ["{number} minute", "{number} minuto", "{number} минута"]
    voice_minutes_few: ["{number} minutes", "{number} minutos", "{number} минуты"]
    voice_minutes_many: ["{number} minutes", "{number} minutos", "{number} минут"]
    voice_sales_one: ["{number} sale", "{number} venda", "{number} продажа"]
    voice_sales_few: ["{number} sales", "{number} vendas", "{number} продажи"]
    voice_sales_many: ["{number} sales", "{number} vendas", "{number} продаж"]
    voice_litres_one: ["{number} litre", "{number} litro", "{number} литр"]
    voice_litres_few: ["{number} litres", "{number} litros", "{number} литра"]
    voice_litres_many: ["{number} litres", "{number} litros", "{number} литров"]
    voice_cubic_metres_one: ["{number} cubic metre", "{number} metro cúbico", "{number} кубометр"]
    voice_cubic_metres_few: ["{number} cubic metres", "{number} metros cúbicos", "{number} кубометра"]
    voice_cubic_metres_many: ["{number} cubic metres", "{number} metros cúbicos", "{number} кубометров"]
    voice_today: ["Today: {figures}.", "Hoje: {figures}.", "За сегодня: {figures}."]
    voice_nothing_today: [Nothing has been sold today., Nada foi vendido hoje., Сегодня продаж не было.]
    voice_pumps_stopped:
      - All pumps are stopped and locked down. Release them on the dashboard.
      - Todas as bombas estão paradas e bloqueadas. Libere-as no painel.
      - Все колонки остановлены и заблокированы. Снять блокировку можно на панели.
    voice_no_pumps: [There are no pumps to stop., Não há bombas para parar., "Нет колонок, которые можно остановить."]
    voice_blocked: ["Blocked: {names}.", "Bloqueei: {names}.", "Заблокировано: {names}."]
    voice_released: ["Released: {names}.", "Liberei: {names}.", "Разблокировано: {names}."]
    voice_all_blocked: [The showers are blocked., As duchas estão bloqueadas., Душевые заблокированы.]
    voice_all_released: [The showers are released., As duchas estão liberadas., Душевые разблокированы.]
    voice_free: ["Free: {names}.", "Livres: {names}.", "Свободны: {names}."]
    voice_none_free: [No shower is free., Nenhuma ducha está livre., Свободных душевых нет.]
    voice_time_left: ["{name}: {left} left.", "{name}: mais {left}.", "{name}: ещё {left}."]
    voice_starting: ["{name} is about to start.", "{name} está prestes a começar.", "{name}: вода скоро включится."]
    voice_not_running: ["{name} is not running.", "{name} não está em uso.", "{name} сейчас не используется."]
    voice_none_running: [No shower is running., Nenhuma ducha está em uso., Ни одна душевая не работает.]
    voice_any_shower: [Any shower, Qualquer ducha, Любой душ]
    voice_code:
      - "{name}, {duration}. The code is {code}."
      - "{name}, {duration}. O código é {code}."
      - "{name}, {duration}. Код: {code}."
    voice_which_shower:
      - Say which shower, by its number or its name.
      - Diga qual ducha, pelo número ou pelo nome.
      - Уточните, какой душ, по номеру или названию.
    voice_which_duration:
      - Ask again, and say for how many minutes.
      - Peça de novo, dizendo por quantos minutos.
      - Повторите и скажите, на сколько минут.
    voice_unknown_shower:
      - I know no shower “{said}”. It may not be exposed to Assist.
      - Não conheço a ducha “{said}”. Talvez ela não esteja exposta ao Assist.
      - Я не знаю душ «{said}». Возможно, он недоступен для Assist.
    voice_no_showers: [No shower is exposed to Assist., Nenhuma ducha está exposta ao Assist., Для Assist не открыта ни одна душевая.]
    voice_unreachable:
      - The shower controller cannot be reached.
      - Não há conexão com o controlador das duchas.
      - Нет связи с контроллером душевых.
    voice_status_unknown:
      - This shower controller does not report what its showers are doing.
      - Este controlador não informa o estado das duchas.
      - Этот контроллер не сообщает состояние душевых.
    voice_turned_off: [Voice control of the station is turned off., O controle do posto por voz está desligado., Голосовое управление станцией выключено.]
    voice_not_allowed: [You are not allowed to do that., Você não tem permissão para isso., У вас нет прав на это действие.]
    voice_failed: [That did not work., Não deu certo., Не получилось.]
