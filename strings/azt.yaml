# AZT 2.0 dispensers.
shared:
  - &title [AZT 2.0 dispensers, Bombas AZT 2.0, Колонки АЗТ 2.0]

translations:
  config:
    step:
      user:
        menu_options:
          azt: *title
      azt:
        title: *title
        description:
          - One RS-485 line. Home Assistant must be the only controller on it.
          - Uma linha RS-485. O Home Assistant deve ser o único controlador nela.
          - Одна линия RS-485. Home Assistant должен быть на ней единственной системой управления.
        data:
          device: [Serial port, Porta serial, Последовательный порт]
          baudrate: [Speed, Velocidade, Скорость]
          addresses: [Addresses, Endereços, Адреса]
          line_format: [Line format, Formato da linha, Формат линии]
        data_description:
          device:
            - The RS-485 adapter. For a serial gateway, choose “Enter manually” and type its address as host:port.
            - O adaptador RS-485. Para um conversor serial de rede, escolha “Inserir manualmente” e digite o endereço como host:porta.
            - Адаптер RS-485. Для сетевого преобразователя выберите «Ввести вручную» и укажите адрес в виде хост:порт.
          baudrate:
            - In baud. Nearly all dispensers use 4800.
            - Em bauds. Quase todas as bombas usam 4800.
            - В бодах. Почти все колонки работают на 4800.
          addresses:
            - One for each hose, from 1 to 225, such as 1-4, 7. One that does not answer is kept, and shows as unavailable. Leave empty to scan them all.
            - Um por mangueira, de 1 a 225, como 1-4, 7. O que não responder é mantido e aparece como indisponível. Deixe vazio para procurar em todos.
            - По одному на рукав, от 1 до 225, например 1-4, 7. Адрес, который не отвечает, сохраняется и отображается как недоступный. Оставьте пустым, чтобы опросить все.
          line_format:
            - Choose 8N2 only for a gateway or adapter that cannot be set to 7 data bits.
            - Escolha 8N2 apenas para um conversor ou adaptador que não aceite 7 bits de dados.
            - Выбирайте 8N2, только если преобразователь или адаптер не поддерживает 7 бит данных.
  options:
    step:
      settings:
        data:
          money_multiplier: [Money multiplier, Multiplicador de valores, Множитель цен и сумм]
        data_description:
          money_multiplier:
            - The protocol’s prices end at 99.99. With 10, a dispenser that holds 12.50 sells at 125.00. Set the prices again after changing this.
            - Os preços do protocolo vão até 99,99. Com 10, uma bomba que guarda 12,50 vende a 125,00. Defina os preços de novo após alterar isto.
            - Цены в протоколе ограничены 99,99. При множителе 10 колонка с ценой 12,50 отпускает по 125,00. После изменения задайте цены заново.
      pump:
        data:
          sale_layout: [Digits of a sale, Dígitos da venda, Разрядность продажи]
        data_description:
          sale_layout:
            - The digits of volume, amount and price. Set this only if volumes come out ten times too large or too small.
            - Os dígitos de volume, valor e preço. Defina apenas se os volumes saírem dez vezes maiores ou menores.
            - Число разрядов объёма, суммы и цены. Задавайте, только если объём получается в десять раз больше или меньше.
  selector:
    line_format:
      options:
        "7e2": [7E2, 7E2, 7E2]
        "8n2": ["8N2, with parity added by Forecourt", "8N2, com a paridade feita pelo Forecourt", "8N2, чётность формирует Forecourt"]
    money_multiplier:
      options:
        "1": [× 1, × 1, × 1]
        "10": [× 10, × 10, × 10]
        "100": [× 100, × 100, × 100]
        "1000": [× 1000, × 1000, × 1000]
    sale_layout:
      options:
        auto: [Detect, Detectar, Автоматически]
        5-7-4: [5-7-4 (type H), 5-7-4 (tipo H), 5-7-4 (тип H)]
        6-6-4: ["6-6-4 (types A, C, D, E)", "6-6-4 (tipos A, C, D, E)", "6-6-4 (типы A, C, D, E)"]
        6-8-6: ["6-8-6 (types B, F, G)", "6-8-6 (tipos B, F, G)", "6-8-6 (типы B, F, G)"]
        6-7-4: [6-7-4, 6-7-4, 6-7-4]
  exceptions:
    needs_version_2:
      message:
        - Pump {pump} speaks version 1 of the protocol, which cannot do this.
        - A bomba {pump} usa a versão 1 do protocolo, que não faz isso.
        - Колонка {pump} работает по версии 1 протокола, в которой этого нет.
    nothing_to_top_up:
      message:
        - Pump {pump} has nothing left of its last preset.
        - Não resta nada da última predefinição da bomba {pump}.
        - На колонке {pump} от последней дозы ничего не осталось.
    not_authorized:
      message:
        - Pump {pump} has no authorisation waiting. Preset or authorise it first.
        - A bomba {pump} não tem autorização pendente. Predefina ou autorize primeiro.
        - На колонке {pump} нет ожидающего разрешения. Сначала задайте дозу или разрешите отпуск.
    unknown_parameter:
      message:
        - "“{parameter}” is not a parameter. The parameters are: {names}."
        - "“{parameter}” não é um parâmetro. Os parâmetros são: {names}."
        - "Параметра «{parameter}» нет. Есть такие: {names}."
    parameter_read_only:
      message:
        - The parameter {parameter} can only be read.
        - O parâmetro {parameter} é somente de leitura.
        - Параметр {parameter} доступен только для чтения.
    parameter_out_of_range:
      message:
        - The parameter {parameter} cannot be {value}. It takes {low} to {high}, in steps of {step}.
        - O parâmetro {parameter} não pode ser {value}. Ele aceita de {low} a {high}, em passos de {step}.
        - Параметр {parameter} не может быть равен {value}. Допустимо от {low} до {high} с шагом {step}.
    parameter_missing:
      message:
        - Pump {pump} does not have the parameter {parameter}.
        - A bomba {pump} não tem o parâmetro {parameter}.
        - У колонки {pump} нет параметра {parameter}.
    parameter_not_taken:
      message:
        - Pump {pump} did not take the new value of {parameter}.
        - A bomba {pump} não aceitou o novo valor de {parameter}.
        - Колонка {pump} не приняла новое значение параметра {parameter}.
    unit_id_unreadable:
      message:
        - No ID could be read. Exactly one unit must be on the line, idle and speaking version 2. Otherwise broadcast Show address and read the ID from the display.
        - Não foi possível ler o ID. Deve haver exatamente uma unidade na linha, em repouso e com a versão 2. Caso contrário, transmita “Mostrar endereço” a todas e leia o ID no visor.
        - Не удалось прочитать ID. На линии должно быть ровно одно устройство версии 2 в состоянии покоя. Иначе отправьте всем «Показать адрес» и посмотрите ID на табло.
    unit_not_found:
      message:
        - No idle unit has the ID {unit_id}.
        - Nenhuma unidade em repouso tem o ID {unit_id}.
        - Нет свободного устройства с ID {unit_id}.
    address_taken:
      message:
        - Another hose already answers at address {address}.
        - Outra mangueira já responde no endereço {address}.
        - По адресу {address} уже отвечает другой рукав.
    address_not_taken:
      message:
        - Unit {unit_id} did not take the address {address}.
        - A unidade {unit_id} não aceitou o endereço {address}.
        - Устройство {unit_id} не приняло адрес {address}.
