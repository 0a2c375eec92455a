# What AZT and Iskra share, and the administrators' actions on both.
shared:
  - &invalid_addresses
    - “{value}” is not an address or a range. Write them like 1-4, 7.
    - “{value}” não é um endereço nem um intervalo. Escreva como 1-4, 7.
    - «{value}» не является ни адресом, ни диапазоном. Введите, например, 1-4, 7.
  - &address_out_of_range
    - There is no address {value}. They run from 1 to {limit}.
    - Não existe o endereço {value}. Eles vão de 1 a {limit}.
    - Адреса {value} не существует. Допустимы адреса от 1 до {limit}.
  - &pumps_text
    name: [Pumps, Bombas, Колонки]
    description: [Pumps on an AZT or Iskra line., Bombas de uma linha AZT ou Iskra., Колонки на линии АЗТ или «Искра».]
  - &pump_text
    name: [Pump, Bomba, Колонка]
    description: [A pump on an AZT line., Uma bomba de uma linha AZT., Колонка на линии АЗТ.]
  - &line_text
    name: [Line, Linha, Линия]
    description:
      - The device that stands for the whole line.
      - O dispositivo que representa a linha inteira.
      - Устройство, которое представляет всю линию.
  - &confirm_name [Confirm, Confirmar, Подтвердить]
  - &confirm_fuel_text
    name: *confirm_name
    description:
      - Needed, because fuel may flow at once.
      - Necessário, pois o combustível pode sair de imediato.
      - Обязательно, так как отпуск может начаться сразу.
  - &unit_id_name [Unit ID, ID da unidade, ID устройства]
  - &a_pump [{integration: forecourt, domain: select}]
  - &a_line [{integration: forecourt, domain: binary_sensor, device_class: connectivity}]
  - &azt {integration: forecourt, model: AZT 2.0}
  - &iskra {integration: forecourt, model: Iskra 1.72}
  - &pump {required: true, selector: {device: {filter: [*azt], entity: *a_pump}}}
  - &line {required: true, selector: {device: {filter: [*azt], entity: *a_line}}}
  - &unit_id {number: {min: 0, max: 99999, mode: box}}
  - &confirm {selector: {boolean: }}
  - &always_confirm {required: true, <<: *confirm}
  - &parameter
    translation_key: dispenser_parameter
    options:
      - interface
      - preset_source
      - hose_mode
      - pulser_type
      - pulses_per_liter
      - shortest_pulse
      - nozzle_switch
      - nozzle_debounce
      - slow_down_valve
      - full_flow_after
      - slow_down_threshold
      - no_flow_timeout
      - fill_up_no_flow_timeout
      - motor_delay
      - start_order
      - hidden_pulses
      - bad_pulse_limit
      - reverse_pulse_limit
      - fault_volume
      - firmware
      - stop_wait
      - self_start_delay
      - amount_decimals
      - smallest_preset
      - measured_flow
      - setup

translations:
  config:
    error:
      invalid_addresses: *invalid_addresses
      address_out_of_range: *address_out_of_range
      addresses_silent:
        - Nothing on {target} answers at {addresses}. Check the addresses, the wiring and the line settings.
        - Nada em {target} responde em {addresses}. Verifique os endereços, a fiação e as configurações da linha.
        - На {target} никто не отвечает по адресам {addresses}. Проверьте адреса, подключение и параметры линии.
  options:
    step:
      settings:
        data:
          authorization_timeout: [Withdraw an unused authorisation after, Cancelar autorização não usada após, Отменять неиспользованное разрешение через]
        data_description:
          authorization_timeout:
            - Otherwise the dispenser would stay ready to deliver for ever.
            - Sem isso, a bomba ficaria liberada para sempre.
            - Иначе колонка оставалась бы готовой к отпуску бесконечно.
  entity:
    sensor:
      pump_status:
        state_attributes:
          preset_volume: {name: [Preset volume, Volume predefinido, Заданная доза]}
          fault_code: {name: [Fault code, Código da falha, Код ошибки]}
  selector:
    broadcast_setting:
      options:
        backlight: [Backlight, Iluminação do visor, Подсветка]
        show_address: [Show address, Mostrar endereço, Показать адрес]
        display_test: [Display test, Teste do visor, Тест табло]
        show_totals: [Show totaliser, Mostrar encerrante, Показать суммарный счётчик]
        stop_all: [Stop all, Parar todas, Остановить все]
    dispenser_parameter:
      options:
        interface: [Control interface, Interface de controle, Интерфейс управления]
        preset_source: [Who may enter a preset, Quem pode predefinir, Кто задаёт дозу]
        hose_mode: [Hose mode, Modo da mangueira, Режим рукава]
        pulser_type: [Pulser type, Tipo de pulser, Тип датчика расхода]
        pulses_per_liter: [Pulses per litre, Pulsos por litro, Импульсов на литр]
        shortest_pulse: [Shortest pulse (ms), Pulso mais curto (ms), Наименьший импульс (мс)]
        nozzle_switch: [Nozzle switch, Chave do bico, Датчик пистолета]
        nozzle_debounce: [Nozzle switch debounce (s), Estabilização da chave do bico (s), Антидребезг датчика пистолета (с)]
        slow_down_valve: [Slow-down valve, Válvula de redução, Клапан снижения]
        full_flow_after: [Full flow after (L), Vazão total após (L), Полный расход после (л)]
        slow_down_threshold: [Slow-down threshold (L), Limiar de redução (L), Порог снижения расхода (л)]
        no_flow_timeout: [No-flow time-out (s), Tempo limite sem vazão (s), Ожидание без расхода (с)]
        fill_up_no_flow_timeout: [No-flow time-out in a fill-up (s), Tempo limite sem vazão no tanque cheio (s), Ожидание без расхода при полном баке (с)]
        motor_delay: [Motor delay (s), Atraso do motor (s), Задержка пуска насоса (с)]
        start_order: [Order that starts the motor, Ordem que liga o motor, Порядок пуска насоса]
        hidden_pulses: [Hidden pulses, Pulsos ocultos, Скрытые импульсы]
        bad_pulse_limit: [Bad pulses tolerated, Pulsos inválidos tolerados, Допуск ошибочных импульсов]
        reverse_pulse_limit: [Reverse pulses tolerated, Pulsos reversos tolerados, Допуск обратных импульсов]
        fault_volume: [Delivered under fault (L), Entregue em falha (L), Аварийный отпуск (л)]
        firmware: [Firmware version, Versão do firmware, Версия прошивки]
        stop_wait: [Wait for the pump to stop (s), Espera pela parada (s), Ожидание остановки (с)]
        self_start_delay: [Self-start delay (s), Atraso da partida automática (s), Задержка автопуска (с)]
        amount_decimals: [Decimals of the amount, Casas decimais do valor, Знаков после запятой в сумме]
        smallest_preset: [Smallest preset (L), Menor predefinição (L), Наименьшая доза (л)]
        measured_flow: [Measured flow (L/min), Vazão medida (L/min), Измеренный расход (л/мин)]
        setup: [Set-up word (Iskra), Palavra de configuração (Iskra), Слово настройки («Искра»)]
  services:
    read_parameters:
      name: [Read parameters, Ler parâmetros, Прочитать параметры]
      description:
        - Returns an AZT hose’s parameters with their units and ranges.
        - Retorna os parâmetros de uma mangueira AZT, com unidades e faixas.
        - Возвращает параметры рукава АЗТ с единицами и диапазонами.
      fields:
        device_id:
          <<: *pumps_text
          description: [Pumps on an AZT line., Bombas de uma linha AZT., Колонки на линии АЗТ.]
        parameters:
          name: [Parameters, Parâmetros, Параметры]
          description: [Leave empty to read all., Deixe vazio para ler todos., "Оставьте пустым, чтобы прочитать все."]
    write_parameter:
      name: [Write parameter, Gravar parâmetro, Записать параметр]
      description:
        - Sets a parameter of an idle AZT hose and reads it back, or sends an Iskra dispenser its set-up word.
        - Define um parâmetro de uma mangueira AZT em repouso e o relê, ou envia a palavra de configuração a uma bomba Iskra.
        - Задаёт параметр свободного рукава АЗТ и считывает его обратно либо передаёт слово настройки колонке «Искра».
      fields:
        device_id: *pumps_text
        parameter:
          name: [Parameter, Parâmetro, Параметр]
          description: [What to change., O que alterar., Что нужно изменить.]
        value:
          name: [Value, Valor, Значение]
          description:
            - A number in the parameter’s unit, or an option’s name. The set-up word is four hexadecimal digits.
            - Um número na unidade do parâmetro, ou o nome de uma opção. A palavra de configuração tem quatro dígitos hexadecimais.
            - Число в единицах параметра или название варианта. Слово настройки состоит из четырёх шестнадцатеричных цифр.
        confirm:
          name: *confirm_name
          description:
            - Needed for what alters metering, can cut the link or changes when the motor starts.
            - Necessário para o que altera a medição, pode cortar a comunicação ou muda quando o motor liga.
            - Нужно для всего, что влияет на измерение, может оборвать связь или меняет условия пуска насоса.
    identify_unit:
      name: [Identify unit, Identificar unidade, Найти устройство]
      description:
        - Returns the factory ID and the address of a unit on an AZT line.
        - Retorna o ID de fábrica e o endereço de uma unidade em uma linha AZT.
        - Возвращает заводской ID и адрес устройства на линии АЗТ.
      fields:
        device_id: *line_text
        unit_id:
          name: *unit_id_name
          description:
            - The unit to look up. Leave empty if there is only one on the line.
            - A unidade a procurar. Deixe vazio se houver apenas uma na linha.
            - Какое устройство искать. Оставьте пустым, если на линии оно одно.
    assign_address:
      name: [Assign address, Atribuir endereço, Назначить адрес]
      description:
        - Gives a unit on an AZT line another address, and adds it as the pump of that number.
        - Dá outro endereço a uma unidade de uma linha AZT e a adiciona como a bomba desse número.
        - Назначает устройству на линии АЗТ другой адрес и добавляет его как колонку с этим номером.
      fields:
        device_id: *line_text
        unit_id:
          name: *unit_id_name
          description: [The ID that it got at the factory., O ID que ela recebeu na fábrica., "ID, присвоенный на заводе."]
        address:
          name: [Address, Endereço, Адрес]
          description: [The new address., O novo endereço., Новый адрес.]
        confirm:
          name: *confirm_name
          description:
            - Needed if the unit is already one of the pumps, whose device and entities are then removed. Its sales stay.
            - Necessário se a unidade já for uma das bombas, cujo dispositivo e entidades são então removidos. As vendas permanecem.
            - Нужно, если устройство уже добавлено как колонка. Она и её объекты будут удалены, продажи сохранятся.
    broadcast:
      name: [Broadcast, Transmitir a todas, Отправить всем]
      description:
        - Switches a display setting on every AZT dispenser of a line, or ends every sale on an AZT or Iskra line.
        - Altera uma configuração do visor em todas as bombas AZT de uma linha, ou encerra todas as vendas de uma linha AZT ou Iskra.
        - Переключает режим табло всех колонок АЗТ на линии либо завершает отпуск на всех колонках линии АЗТ или «Искра».
      fields:
        device_id: *line_text
        setting:
          name: [Setting, Configuração, Команда]
          description:
            - Dispensers do not answer a broadcast, so only a stop can be verified.
            - As bombas não respondem a uma transmissão geral, então só a parada pode ser verificada.
            - На общую команду колонки не отвечают, поэтому проверить можно только остановку.
        enabled:
          name: [Turn on, Ligar, Включить]
          description: [Whether the setting is on or off., Se a configuração fica ligada ou desligada., Включить или выключить режим.]
    calibrate:
      name: [Calibration delivery, Abastecimento de aferição, Тарировочный отпуск]
      description:
        - Authorises a measured volume from one hydraulic branch of an AZT dispenser. The sale is flagged as a calibration.
        - Autoriza um volume medido de um ramo hidráulico de uma bomba AZT. A venda é marcada como aferição.
        - Разрешает мерный отпуск из одной гидроветви колонки АЗТ. Продажа помечается как тарировка.
      fields:
        device_id: *pump_text
        volume:
          name: [Volume, Volume, Объём]
          description: ["The size of the measuring can, in litres.", "A capacidade do aferidor, em litros.", Объём мерника в литрах.]
        branch:
          name: [Branch, Ramo, Гидроветвь]
          description: [The hydraulic branch to deliver from., O ramo hidráulico a usar., Из какой гидроветви отпускать.]
        confirm: *confirm_fuel_text
    force_start:
      name: [Force start, Forçar partida, Безусловный пуск]
      description:
        - Starts the motor of an authorised AZT hose, even with its nozzle hung up.
        - Liga o motor de uma mangueira AZT autorizada, mesmo com o bico no descanso.
        - Запускает насос рукава АЗТ, на котором разрешён отпуск, даже если пистолет повешен.
      fields:
        device_id: *pump_text
        confirm: *confirm_fuel_text
  exceptions:
    address_out_of_range: {message: *address_out_of_range}
    invalid_addresses: {message: *invalid_addresses}
    no_price:
      message:
        - Pump {pump} has no price. Set one first.
        - A bomba {pump} não tem preço. Defina um primeiro.
        - У колонки {pump} не задана цена. Сначала задайте её.
    amount_too_small:
      message:
        - The amount {value} buys less than pump {pump} can measure.
        - O valor {value} compra menos do que a bomba {pump} consegue medir.
        - На сумму {value} выходит меньше, чем колонка {pump} может отмерить.
    preset_refused:
      message:
        - Pump {pump} did not take the preset, and was not started. The preset may be below its minimum.
        - A bomba {pump} não aceitou a predefinição e não foi liberada. Talvez ela esteja abaixo do mínimo.
        - Колонка {pump} не приняла дозу и не была запущена. Возможно, доза меньше минимальной.
    invalid_whole_number:
      message:
        - “{value}” is not a whole number up to {limit}.
        - “{value}” não é um número inteiro até {limit}.
        - «{value}» не является целым числом до {limit}.
    unknown_setting:
      message:
        - "“{setting}” cannot be broadcast. The settings are: {names}."
        - "“{setting}” não pode ser transmitido. As configurações são: {names}."
        - "Команды «{setting}» нет. Есть такие: {names}."

icons:
  services:
    read_parameters: {service: mdi:format-list-numbered}
    write_parameter: {service: mdi:tune-variant}
    identify_unit: {service: mdi:identifier}
    assign_address: {service: mdi:numeric}
    broadcast: {service: mdi:broadcast}
    calibrate: {service: mdi:beaker-check-outline}
    force_start: {service: mdi:play-box-outline}

services:
  read_parameters:
    fields:
      device_id:
        required: true
        selector: {device: {multiple: true, filter: [*azt], entity: *a_pump}}
      parameters: {selector: {select: {<<: *parameter, multiple: true}}}
  write_parameter:
    fields:
      device_id:
        required: true
        selector: {device: {multiple: true, filter: [*azt, *iskra], entity: *a_pump}}
      parameter: {required: true, selector: {select: *parameter}}
      value: {required: true, selector: {text: }}
      confirm: *confirm
  identify_unit:
    fields:
      device_id: *line
      unit_id: {selector: *unit_id}
  assign_address:
    fields:
      device_id: *line
      unit_id: {required: true, selector: *unit_id}
      address: {required: true, selector: {number: {min: 1, max: 225, mode: box}}}
      confirm: *confirm
  broadcast:
    fields:
      device_id:
        required: true
        selector:
          device:
            filter: [*azt, *iskra, {integration: forecourt, model: UZSG-01}]
            entity: *a_line
      setting:
        required: true
        selector:
          select:
            options: [backlight, show_address, display_test, show_totals, stop_all]
            translation_key: broadcast_setting
      enabled: {default: true, selector: {boolean: }}
  calibrate:
    fields:
      device_id: *pump
      volume: {required: true, selector: {number: {min: 0.01, max: 990, step: 0.01, mode: box}}}
      branch: {default: 1, selector: {number: {min: 1, max: 2, mode: box}}}
      confirm: *always_confirm
  force_start:
    fields:
      device_id: *pump
      confirm: *always_confirm
