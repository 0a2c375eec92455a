# What the blueprints show. In a blueprint, `text:alarm` stands for `blueprint_alarm`.
translations:
  common:
    blueprint_alarm: ["Forecourt: lock down on an alarm", "Forecourt: bloqueio geral em caso de alarme", "Forecourt: блокировка по тревоге"]
    blueprint_alarm_help:
      - Stops and blocks the pumps when a smoke, gas or leak sensor or an alarm panel goes off, also if it is already on at start-up. It does not replace the station’s emergency stop.
      - Para e bloqueia as bombas quando um sensor de fumaça, gás ou vazamento ou uma central de alarme dispara, mesmo que já esteja disparado na inicialização. Não substitui a parada de emergência do posto.
      - Останавливает и блокирует колонки по датчику дыма, газа, протечки или охранной панели, даже если тревога уже включена при запуске. Не заменяет аварийный выключатель станции.
    blueprint_alarms: [Alarms, Alarmes, Тревоги]
    blueprint_alarms_help: [Any one of them is enough., Basta um deles., Достаточно любой из них.]
    blueprint_reason: [Reason, Motivo, Причина]
    blueprint_reason_help:
      - Give each alarm automation a reason of its own, so that releasing one leaves the others in force.
      - Dê a cada automação de alarme um motivo próprio, para que liberar um mantenha os outros em vigor.
      - Дайте каждой тревожной автоматизации свою причину, чтобы снятие одной не отменяло остальные.
    blueprint_reason_default: [alarm, alarme, тревога]
    blueprint_equipment: [Equipment, Equipamentos, Оборудование]
    blueprint_equipment_help: [Leave empty for every pump., Deixe vazio para todas as bombas., Оставьте пустым для всех колонок.]
    blueprint_auto_release: [Release automatically, Liberar automaticamente, Снимать автоматически]
    blueprint_auto_release_help:
      - When every alarm is clear. Leave it off to have a person check the station first.
      - Quando todos os alarmes cessarem. Deixe desligado para que uma pessoa verifique o posto antes.
      - Когда все тревоги прекратятся. Оставьте выключенным, чтобы станцию сначала проверил человек.
    blueprint_hours: ["Forecourt: opening hours", "Forecourt: horário de funcionamento", "Forecourt: часы работы"]
    blueprint_hours_help:
      - Blocks pumps at closing time and opens them again. A running sale gets ten minutes to finish. It never ends a lock-down.
      - Bloqueia as bombas no fechamento e as libera na abertura. Um abastecimento em andamento tem dez minutos para terminar. Nunca encerra um bloqueio geral.
      - Блокирует колонки при закрытии и открывает их снова. На завершение отпуска даётся десять минут. Аварийную блокировку не снимает.
    blueprint_modes: [Pumps, Bombas, Колонки]
    blueprint_modes_help: [The mode of each pump., O modo de cada bomba., Режим каждой колонки.]
    blueprint_opens: [Opens at, Abre às, Открытие]
    blueprint_closes: [Closes at, Fecha às, Закрытие]
    blueprint_open_mode: [Mode while open, Modo durante o expediente, Режим в рабочее время]
    blueprint_attended: [Attended, Com autorização, По разрешению]
    blueprint_free: [Free, Livre, Свободный]
    blueprint_price_change: ["Forecourt: scheduled price change", "Forecourt: troca de preço agendada", "Forecourt: смена цены по расписанию"]
    blueprint_price_change_help:
      - Sets a fuel’s price at a date and time. If a pump refuses, it tries for 15 minutes and then notifies you.
      - Define o preço de um combustível em uma data e hora. Se uma bomba recusar, tenta por 15 minutos e depois avisa.
      - Устанавливает цену топлива в заданное время. Если колонка откажет, повторяет попытки 15 минут, затем сообщает об этом.
    blueprint_moment: [When, Quando, Когда]
    blueprint_fuel: [Fuel, Combustível, Топливо]
    blueprint_fuel_help: [As it is named in the options., Com o nome dado nas opções., Название из параметров.]
    blueprint_price: [New price, Novo preço, Новая цена]
    blueprint_price_failed:
      - The scheduled price change did not go through. The automation’s trace has the cause.
      - A troca de preço agendada não foi concluída. A causa está no rastreamento da automação.
      - Запланированная смена цены не выполнена. Причина указана в трассировке автоматизации.
    blueprint_fleet: ["Forecourt: fleet card with a limit", "Forecourt: cartão de frota com limite", "Forecourt: топливная карта с лимитом"]
    blueprint_fleet_help:
      - Authorises a pump up to a limit when a named card is shown at it. The card must not be stored in the concentrator, which would release the pump with no limit.
      - Autoriza uma bomba até um limite quando um cartão com nome é lido nela. O cartão não pode estar gravado no concentrador, que liberaria a bomba sem limite.
      - Разрешает отпуск в пределах лимита, когда к колонке подносят именную карту. Карта не должна храниться в концентраторе, иначе он откроет колонку без лимита.
    blueprint_concentrator: [Concentrator, Concentrador, Концентратор]
    blueprint_names: [Card names, Nomes dos cartões, Имена карт]
    blueprint_names_help: [Only cards with these names get fuel., Só cartões com estes nomes abastecem., Топливо получат только карты с этими именами.]
    blueprint_sale_limit: [Most money per sale, Valor máximo por abastecimento, Наибольшая сумма за отпуск]
    blueprint_daily_limit: [Most money per card and day, Valor máximo por cartão e dia, Наибольшая сумма на карту в день]
    blueprint_daily_limit_help: [Zero for no daily limit., Zero para não ter limite diário., Ноль означает без дневного лимита.]
    blueprint_free_shower: ["Forecourt: free shower after a large fill", "Forecourt: banho grátis após um abastecimento grande", "Forecourt: бесплатный душ после большой заправки"]
    blueprint_free_shower_help:
      - Creates a one-use shower code when a sale is above so many litres.
      - Cria um código de banho de uso único quando uma venda passa de certa quantidade de litros.
      - Создаёт одноразовый код для душа, когда продажа превышает заданное число литров.
    blueprint_free_shower_title: [Free shower code, Código de banho grátis, Код бесплатного душа]
    blueprint_pumps: [Pumps, Bombas, Колонки]
    blueprint_litres: [More than, Mais de, Больше]
    blueprint_shower: [Shower, Ducha, Душ]
    blueprint_shower_help:
      - One shower, or the shower controller for any of them.
      - Uma ducha, ou o controlador das duchas para qualquer uma.
      - Один душ или контроллер душевых, чтобы код подходил к любому.
    blueprint_duration: [Duration, Duração, Длительность]
    blueprint_hand_over: [Hand the code over, Entregar o código, Передать код]
    blueprint_hand_over_help:
      - What to do with it. Templates can use `voucher.code` and `sale`.
      - O que fazer com ele. Os modelos podem usar `voucher.code` e `sale`.
      - Что с ним сделать. В шаблонах доступны `voucher.code` и `sale`.
