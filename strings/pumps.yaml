# Pumps and nozzles of every make.
shared:
  - &pumps_text
    name: [Pumps, Bombas, Колонки]
    description: [One or more pumps., Uma ou mais bombas., Одна или несколько колонок.]
  - &pumps
    required: true
    selector:
      device:
        multiple: true
        entity: [{integration: forecourt, domain: select}]
  - &pumps_or_nozzles
    device:
      multiple: true
      entity: [{integration: forecourt, domain: [select, number]}]
  - &quantity
    selector:
      number: {min: 0, max: 999999, step: any, mode: box}
  - &counter
    counter:
      name: [Counter on the pump, Encerrante na bomba, Счётчик колонки]

translations:
  entity:
    binary_sensor:
      problem:
        name: [Problem, Problema, Неисправность]
        state_attributes:
          cause:
            name: [Cause, Causa, Причина]
            state:
              overrun: [Delivered more than the preset, Abasteceu mais que o predefinido, Перелив сверх дозы]
              unauthorized: [Flow without authorisation, Vazão sem autorização, Отпуск без разрешения]
              fault: [Fault reported by the pump, Falha informada pela bomba, Колонка сообщает об ошибке]
    button:
      authorize:
        name: [Authorise, Autorizar, Разрешить]
      stop:
        name: [Stop, Parar, Остановить]
    event:
      sale:
        name: [Sale, Venda, Продажа]
        state_attributes:
          event_type:
            state:
              sale: [Sale finished, Venda concluída, Продажа завершена]
          id: {name: [Sale number, Número da venda, Номер продажи]}
          time: {name: [Time, Horário, Время]}
          controller: {name: [Controller, Controlador, Контроллер]}
          device_id: {name: [Device ID, ID do dispositivo, ID устройства]}
          pump: {name: [Pump, Bomba, Колонка]}
          nozzle: {name: [Nozzle, Bico, Пистолет]}
          fuel: {name: [Fuel, Combustível, Топливо]}
          volume: {name: [Volume, Volume, Объём]}
          unit: {name: [Unit, Unidade, Единица]}
          amount: {name: [Amount, Valor, Сумма]}
          price: {name: [Price, Preço, Цена]}
          total_volume: {name: [Totaliser, Encerrante, Суммарный счётчик]}
          attendant: {name: [Attendant, Frentista, Оператор]}
          customer: {name: [Customer, Cliente, Клиент]}
          flags: {name: [Remarks, Observações, Примечания]}
    number:
      price:
        name: [Price, Preço, Цена]
      price_credit:
        name: [Credit price, Preço no crédito, Цена по кредитной карте]
      price_debit:
        name: [Debit price, Preço no débito, Цена по дебетовой карте]
    select:
      pump_mode:
        name: [Mode, Modo, Режим]
        state:
          free: [Free, Livre, Свободный]
          attended: [Attended, Com autorização, По разрешению]
          blocked: [Blocked, Bloqueada, Заблокирована]
    sensor:
      pump_status:
        name: [Status, Estado, Состояние]
        state:
          idle: [Idle, Disponível, Свободна]
          blocked: [Blocked, Bloqueada, Заблокирована]
          calling: [Calling, Chamando, Вызов]
          authorized: [Authorised, Autorizada, Разрешена]
          fuelling: [Fuelling, Abastecendo, Отпуск]
          paused: [Paused, Pausada, Пауза]
          finished: [Finished, Concluída, Завершено]
          fault: [Fault, Falha, Ошибка]
        state_attributes:
          pump: {name: [Pump, Bomba, Колонка]}
          nozzle: {name: [Nozzle in use, Bico em uso, Снятый пистолет]}
          card: {name: [Card, Cartão, Карта]}
          lock_reasons: {name: [Locked down for, Motivos do bloqueio geral, Причины блокировки]}
      volume:
        name: [Volume, Volume, Объём]
        state_attributes:
          nozzle: {name: [Nozzle, Bico, Пистолет]}
          code: {name: [Nozzle code, Código do bico, Код пистолета]}
          fuel: {name: [Fuel, Combustível, Топливо]}
      amount:
        name: [Amount, Valor, Сумма]
      total_volume:
        name: [Total volume, Encerrante de volume, Суммарный объём]
        state_attributes: *counter
      total_amount:
        name: [Total amount, Encerrante de valor, Суммарная выручка]
        state_attributes: *counter
  selector:
    price_level:
      options:
        cash: [Cash, À vista, Наличные]
        credit: [Credit, Crédito, Кредитная карта]
        debit: [Debit, Débito, Дебетовая карта]
  services:
    authorize:
      name: [Authorise, Autorizar, Разрешить отпуск]
      description:
        - Allows one sale. On an Iskra dispenser it starts the motor for the loaded dose.
        - Libera um abastecimento. Em uma bomba Iskra, liga o motor para a dose carregada.
        - Разрешает один отпуск. На колонке «Искра» запускает насос для заданной дозы.
      fields: {device_id: *pumps_text}
    stop:
      name: [Stop, Parar, Остановить]
      description:
        - Ends a sale, or withdraws an authorisation that has not been used.
        - Encerra um abastecimento ou cancela uma autorização não usada.
        - Завершает отпуск или отменяет неиспользованное разрешение.
      fields: {device_id: *pumps_text}
    pause:
      name: [Pause, Pausar, Приостановить]
      description:
        - Holds a delivery so that it can be resumed.
        - Suspende um abastecimento para que possa ser retomado.
        - Приостанавливает отпуск с возможностью продолжить.
      fields: {device_id: *pumps_text}
    resume:
      name: [Resume, Retomar, Продолжить]
      description: [Continues a paused delivery., Continua um abastecimento pausado., Продолжает приостановленный отпуск.]
      fields: {device_id: *pumps_text}
    top_up:
      name: [Top up, Completar, Долить]
      description:
        - Delivers what was left of the last preset, on an AZT dispenser.
        - Abastece o que restou da última predefinição, em uma bomba AZT.
        - Отпускает остаток последней дозы на колонке АЗТ.
      fields: {device_id: *pumps_text}
    preset:
      name: [Preset, Predefinir, Задать дозу]
      description:
        - Allows one sale up to an amount, a volume or a full tank. On an Iskra dispenser, the Authorise action then starts it.
        - Libera um abastecimento até um valor, um volume ou o tanque cheio. Em uma bomba Iskra, a ação Autorizar dá a partida em seguida.
        - Разрешает один отпуск на сумму, на объём или до полного бака. На колонке «Искра» пуск затем выполняет действие «Разрешить отпуск».
      fields:
        device_id:
          name: [Pumps or nozzles, Bombas ou bicos, Колонки или пистолеты]
          description:
            - For a volume on a pump with several nozzles, choose the nozzle.
            - Para um volume em uma bomba com vários bicos, escolha o bico.
            - Для дозы в литрах на колонке с несколькими пистолетами выберите пистолет.
        amount:
          name: [Amount, Valor, Сумма]
          description: [The most that the sale may cost., O máximo que a venda pode custar., На какую сумму можно заправиться.]
        volume:
          name: [Volume, Volume, Объём]
          description: [The most that may be delivered., O volume máximo a abastecer., Какой объём можно отпустить.]
        full_tank:
          name: [Full tank, Tanque cheio, Полный бак]
          description: [Deliver until the nozzle is hung up., Abastecer até o bico ser recolocado., "Отпускать, пока пистолет не повесят."]
        card:
          name: [Card, Cartão, Карта]
          description:
            - The customer’s card, to be recorded with the sale. Concentrators only.
            - O cartão do cliente, a registrar com a venda. Somente concentradores.
            - Карта клиента, которая запишется в продажу. Только для концентраторов.
    set_price:
      name: [Set price, Definir preço, Установить цену]
      description:
        - Changes the price of nozzles or of a fuel. If one nozzle refuses, the others get their old price back.
        - Muda o preço de bicos ou de um combustível. Se um bico recusar, os outros voltam ao preço anterior.
        - Меняет цену на выбранных пистолетах или на вид топлива. Если один пистолет откажет, остальным вернётся прежняя цена.
      fields:
        device_id:
          name: [Nozzles, Bicos, Пистолеты]
          description:
            - The nozzles to change. Leave empty to change every nozzle of the fuel.
            - Os bicos a alterar. Deixe vazio para alterar todos os bicos do combustível.
            - Пистолеты, цену которых нужно изменить. Оставьте пустым для всех пистолетов этого топлива.
        fuel:
          name: [Fuel, Combustível, Топливо]
          description: [As it is named under “Fuels and pumps” in the options., Com o nome dado em “Combustíveis e bombas” nas opções., Название из раздела параметров «Топливо и колонки».]
        price:
          name: [Price, Preço, Цена]
          description: [The price of one litre or cubic metre., O preço de um litro ou metro cúbico., Цена одного литра или кубометра.]
        level:
          name: [Price level, Nível de preço, Уровень цены]
          description:
            - Which price to change, on pumps that have several.
            - Qual preço alterar, nas bombas que têm vários.
            - Какую цену менять на колонках с несколькими ценами.
  exceptions:
    pump_silent:
      message:
        - Pump {pump} does not answer.
        - A bomba {pump} não responde.
        - Колонка {pump} не отвечает.
    pump_refused:
      message:
        - Pump {pump} refused the command.
        - A bomba {pump} recusou o comando.
        - Колонка {pump} отклонила команду.
    pump_busy:
      message:
        - Pump {pump} already has a sale authorised or under way.
        - A bomba {pump} já tem um abastecimento autorizado ou em andamento.
        - На колонке {pump} отпуск уже разрешён или идёт.
    pump_not_fuelling:
      message:
        - Pump {pump} is not delivering.
        - A bomba {pump} não está abastecendo.
        - На колонке {pump} отпуск не идёт.
    pump_not_paused:
      message:
        - Pump {pump} has no paused delivery.
        - A bomba {pump} não tem abastecimento pausado.
        - На колонке {pump} нет приостановленного отпуска.
    pump_blocked:
      message:
        - Pump {pump} is blocked. Change its mode first.
        - A bomba {pump} está bloqueada. Mude o modo dela primeiro.
        - Колонка {pump} заблокирована. Сначала измените её режим.
    not_confirmed:
      message:
        - Pump {pump} did not confirm the command, and it was not sent again. Look at the pump before you repeat it.
        - A bomba {pump} não confirmou o comando, e ele não foi reenviado. Verifique a bomba antes de repeti-lo.
        - Колонка {pump} не подтвердила команду, повторно она не отправлялась. Проверьте колонку, прежде чем повторять.
    stop_not_confirmed:
      message:
        - Pump {pump} did not confirm that it has stopped. Fuel may still be flowing.
        - A bomba {pump} não confirmou a parada. Pode haver combustível saindo.
        - Колонка {pump} не подтвердила остановку. Возможно, отпуск продолжается.
    block_pending:
      message:
        - Pump {pump} has not confirmed the block. It will be blocked as soon as it answers.
        - A bomba {pump} não confirmou o bloqueio. Ela será bloqueada assim que responder.
        - Колонка {pump} не подтвердила блокировку. Она будет заблокирована, как только ответит.
    overtaken_by_stop:
      message:
        - Pump {pump} was told to stop while this command was waiting, so the command was dropped.
        - A bomba {pump} recebeu uma parada enquanto este comando aguardava, e o comando foi descartado.
        - Пока команда ждала очереди, колонку {pump} остановили, поэтому команда отменена.
    command_expired:
      message:
        - Pump {pump} was busy with other commands for too long, so this one was not sent.
        - A bomba {pump} ficou ocupada com outros comandos por tempo demais, e este não foi enviado.
        - Колонка {pump} слишком долго выполняла другие команды, поэтому эта не отправлена.
    not_supported:
      message:
        - Pump {pump} is of a make that cannot do this.
        - A bomba {pump} é de um modelo que não faz isso.
        - Модель колонки {pump} не поддерживает это действие.
    no_volume_preset:
      message:
        - Pump {pump} cannot take a limit by volume. Give an amount.
        - A bomba {pump} não aceita limite por volume. Informe um valor.
        - Колонка {pump} не принимает дозу в литрах. Укажите сумму.
    no_card_preset:
      message:
        - Pump {pump} cannot record a card with a preset.
        - A bomba {pump} não registra cartão em uma predefinição.
        - Колонка {pump} не может записать карту вместе с дозой.
    no_price_level:
      message:
        - Pump {pump} has no price level {level}.
        - A bomba {pump} não tem o nível de preço {level}.
        - У колонки {pump} нет уровня цены {level}.
    not_a_pump:
      message:
        - "{name} is not a pump or a nozzle."
        - "{name} não é uma bomba nem um bico."
        - "{name} не является колонкой или пистолетом."
    needs_nozzle:
      message:
        - Pump {pump} has several nozzles. Choose one of them.
        - A bomba {pump} tem vários bicos. Escolha um deles.
        - У колонки {pump} несколько пистолетов. Выберите один из них.
    one_limit:
      message:
        - Give exactly one of amount, volume and full tank.
        - Informe apenas um entre valor, volume e tanque cheio.
        - "Укажите что-то одно: сумму, объём или полный бак."
    price_does_not_fit:
      message:
        - Pump {pump} cannot hold the price {value}. It takes prices up to {limit}, in steps of {step}.
        - A bomba {pump} não comporta o preço {value}. Ela aceita preços até {limit}, em passos de {step}.
        - Цена {value} не подходит колонке {pump}. Допустимы цены до {limit} с шагом {step}.
    amount_does_not_fit:
      message:
        - Pump {pump} cannot take the amount {value}. It takes amounts up to {limit}, in steps of {step}.
        - A bomba {pump} não aceita o valor {value}. Ela aceita valores até {limit}, em passos de {step}.
        - Сумма {value} не подходит колонке {pump}. Допустимы суммы до {limit} с шагом {step}.
    volume_does_not_fit:
      message:
        - Pump {pump} cannot take the volume {value}. It takes volumes up to {limit}, in steps of {step}.
        - A bomba {pump} não aceita o volume {value}. Ela aceita volumes até {limit}, em passos de {step}.
        - Объём {value} не подходит колонке {pump}. Допустимы объёмы до {limit} с шагом {step}.
    price_not_confirmed:
      message:
        - Pump {pump} reports a price other than the one that was sent. Check its display.
        - A bomba {pump} informa um preço diferente do enviado. Confira o visor.
        - Колонка {pump} сообщает не ту цену, что была отправлена. Проверьте табло.
    needs_device_or_fuel:
      message: [Choose nozzles or name a fuel., Escolha os bicos ou informe um combustível., Выберите пистолеты или укажите топливо.]
    unknown_fuel:
      message:
        - "None of these nozzles sells “{fuel}”. The fuels named in the options are: {fuels}."
        - "Nenhum destes bicos vende “{fuel}”. Os combustíveis nomeados nas opções são: {fuels}."
        - "Ни один из этих пистолетов не отпускает «{fuel}». В параметрах заданы: {fuels}."
    invalid_level:
      message:
        - “{value}” is not a price level. Use cash, credit or debit, or 0, 1 or 2.
        - “{value}” não é um nível de preço. Use cash, credit ou debit, ou 0, 1 ou 2.
        - «{value}» не является уровнем цены. Укажите cash, credit или debit либо 0, 1 или 2.
    prices_put_back:
      message:
        - "The price could not be set on {name}, so the other nozzles got their old price back. {cause}"
        - "Não foi possível definir o preço em {name}, e os outros bicos voltaram ao preço anterior. {cause}"
        - "Не удалось установить цену на {name}, поэтому остальным пистолетам возвращена прежняя цена. {cause}"
    prices_half_changed:
      message:
        - "The price could not be set on {name}. {cause} These nozzles keep the new price, because the old one could not be put back: {stuck}."
        - "Não foi possível definir o preço em {name}. {cause} Estes bicos ficam com o novo preço, pois o anterior não pôde ser restaurado: {stuck}."
        - "Не удалось установить цену на {name}. {cause} На этих пистолетах осталась новая цена, вернуть прежнюю не удалось: {stuck}."

icons:
  entity:
    button:
      authorize: {default: mdi:check-circle-outline}
      stop: {default: mdi:stop-circle-outline}
    event:
      sale: {default: mdi:receipt-text-outline}
    number:
      price: {default: mdi:tag-outline}
      price_credit: {default: mdi:credit-card-clock-outline}
      price_debit: {default: mdi:credit-card-outline}
    select:
      pump_mode:
        default: mdi:account-check-outline
        state: {free: mdi:lock-open-variant-outline, blocked: mdi:lock-outline}
    sensor:
      pump_status:
        default: mdi:gas-station-outline
        state:
          blocked: mdi:gas-station-off-outline
          calling: mdi:bell-ring-outline
          fuelling: mdi:gas-station
          paused: mdi:pause-circle-outline
          fault: mdi:alert-circle-outline
      volume: {default: mdi:fuel}
      total_volume: {default: mdi:counter}
  services:
    authorize: {service: mdi:check-circle-outline}
    stop: {service: mdi:stop-circle-outline}
    pause: {service: mdi:pause-circle-outline}
    resume: {service: mdi:play-circle-outline}
    top_up: {service: mdi:water-plus-outline}
    preset: {service: mdi:gas-station}
    set_price: {service: mdi:tag-edit-outline}

services:
  authorize: {fields: {device_id: *pumps}}
  stop: {fields: {device_id: *pumps}}
  pause: {fields: {device_id: *pumps}}
  resume: {fields: {device_id: *pumps}}
  top_up: {fields: {device_id: *pumps}}
  preset:
    fields:
      device_id: {required: true, selector: *pumps_or_nozzles}
      amount: *quantity
      volume: *quantity
      full_tank: {selector: {constant: {value: true, label: ""}}}
      card: {selector: {text: }}
  set_price:
    fields:
      price: {required: true, <<: *quantity}
      device_id: {selector: *pumps_or_nozzles}
      fuel: {selector: {text: }}
      level:
        selector:
          select: {options: [cash, credit, debit], translation_key: price_level}
