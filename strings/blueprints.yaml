# What the blueprints show. In a blueprint, `text:alarm` stands for `blueprint_alarm`.
translations:
  common:
    blueprint_alarm: ["Forecourt: lock down on an alarm", "Forecourt: bloqueio geral em caso de alarme", "Forecourt: блокировка по тревоге"]
    blueprint_alarm_help:
      - Stops and blocks the pumps when a smoke, gas or leak sensor or an alarm panel goes off, also if it is already on at start-up. It does not replace the station’s emergency stop.
      - Interrompe e bloqueia as bombas quando um sensor de fumaça, gás ou vazamento ou uma central de alarme dispara, mesmo que já esteja disparado na inicialização. Não substitui a parada de emergência do posto.
      - Останавливает и блокирует колонки по датчику дыма, газа, протечки или охранной панели, даже если тревога уже включена при запуске. Не заменяет аварийный выключатель станции.
    blueprint_alarms: [Alarms, Alarmes, Датчики тревоги]
    blueprint_alarms_help: [Any one of them is enough., Basta um deles., Достаточно срабатывания любого из них.]
    blueprint_reason: [Reason, Motivo, Причина]
    blueprint_reason_help:
      - Give each alarm automation a reason of its own, so that releasing one leaves the others in force.
      - Dê a cada automação de alarme um motivo próprio, para que liberar um mantenha os outros em vigor.
      - Укажите в каждой такой автоматизации свою причину, чтобы снятие одной блокировки не отменяло остальные.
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
      - Блокирует колонки при закрытии станции и разблокирует при открытии. На завершение отпуска даётся десять минут. Аварийную блокировку не снимает.
    blueprint_modes: [Pumps, Bombas, Колонки]
    blueprint_modes_help:
      - Choose the Mode entity of each pump. If two controllers have pumps of the same name, rename those first.
      - Escolha a entidade Modo de cada bomba. Se dois controladores tiverem bombas com o mesmo nome, renomeie-as antes.
      - Выберите объект «Режим» каждой колонки. Если у разных контроллеров есть колонки с одинаковыми названиями, сначала переименуйте их.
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
    blueprint_fuel_help: [As it is named under “Fuels and pumps” in the options., Com o nome dado em “Combustíveis e bombas” nas opções., Название из раздела параметров «Топливо и колонки».]
    blueprint_price: [New price, Novo preço, Новая цена]
    blueprint_price_help: [The cash price of one litre or cubic metre., O preço à vista de um litro ou metro cúbico., Цена литра или кубометра при оплате наличными.]
    blueprint_price_failed:
      - The scheduled price change did not go through. The automation’s trace has the cause.
      - A troca de preço agendada não foi concluída. A causa está nos traces da automação.
      - Запланированная смена цены не выполнена. Причина указана в трассировке автоматизации.
    blueprint_fleet: ["Forecourt: fleet card with a limit", "Forecourt: cartão de frota com limite", "Forecourt: топливная карта с лимитом"]
    blueprint_fleet_help:
      - Authorises a pump up to a limit when a named card is shown at it. The card must not be stored in the concentrator, which would release the pump with no limit.
      - Autoriza uma bomba até um limite quando um cartão com nome é lido nela. O cartão não pode estar gravado no concentrador, que liberaria a bomba sem limite.
      - Разрешает отпуск в пределах лимита, когда к колонке подносят именную карту. Карта не должна храниться в концентраторе, иначе он откроет колонку без лимита.
    blueprint_concentrator: [Concentrator, Concentrador, Концентратор]
    blueprint_names: [Card names, Nomes dos cartões, Имена карт]
    blueprint_names_help:
      - Only cards with these names get fuel. Name a card with the Register card action, choosing no device.
      - Só cartões com estes nomes abastecem. Dê nome a um cartão com a ação Cadastrar cartão, sem escolher dispositivo.
      - Заправиться можно только по картам с этими именами. Имя задаёт действие «Зарегистрировать карту», если не выбирать в нём устройства.
    blueprint_sale_limit: [Amount limit per sale, Valor máximo por abastecimento, Лимит суммы на одну заправку]
    blueprint_daily_limit: [Amount limit per card and day, Valor máximo por cartão e dia, Лимит суммы на карту в день]
    blueprint_daily_limit_help: [Zero for no daily limit., Zero para não ter limite diário., Ноль — без дневного лимита.]
    blueprint_free_shower: ["Forecourt: free shower after a large fill", "Forecourt: banho grátis após um abastecimento grande", "Forecourt: бесплатный душ после большой заправки"]
    blueprint_free_shower_help:
      - Creates a one-use shower code when a sale is above so many litres.
      - Cria um código de banho de uso único quando uma venda passa de certa quantidade de litros.
      - Создаёт одноразовый код для душа, когда продажа превышает заданное число литров.
    blueprint_free_shower_title: [Free shower code, Código de banho grátis, Код бесплатного душа]
    blueprint_pumps: [Pumps, Bombas, Колонки]
    blueprint_litres: [For sales above, Para vendas acima de, При заправке больше]
    blueprint_litres_unit: [L, L, л]
    blueprint_shower: [Shower, Ducha, Душ]
    blueprint_shower_help:
      - One shower, or the shower manager for any of them.
      - Uma ducha, ou o gerenciador de duchas para qualquer uma.
      - Один душ или контроллер душевых, чтобы код подходил к любому.
    blueprint_duration: [Duration, Duração, Длительность]
    blueprint_hand_over: [Hand the code over, Entregar o código, Передать код]
    blueprint_hand_over_help:
      - What to do with it. Templates can use `voucher.code` and `sale`.
      - O que fazer com ele. Os templates podem usar `voucher.code` e `sale`.
      - Что с ним сделать. В шаблонах доступны `voucher.code` и `sale`.
