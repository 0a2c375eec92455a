# Triggers, conditions and logbook lines.
shared:
  - &events {target: {entity: [{integration: forecourt, domain: event}]}}
  - &binary_sensors {target: {entity: [{integration: forecourt, domain: binary_sensor}]}}
  - &statuses {target: {entity: [{integration: forecourt, domain: sensor, device_class: enum}]}}
  - &condition_fields
    fields:
      behavior:
        required: true
        default: any
        selector: {automation_behavior: {mode: condition}}
      for:
        required: true
        default: "00:00:00"
        selector: {duration: }
  - &condition_texts
    behavior: {name: [Condition passes if, A condição é atendida se, "Условие выполняется, если ему соответствует"]}
    for: {name: [For at least, Por pelo menos, В течение как минимум]}

translations:
  triggers:
    sale_finished:
      name: [Sale finished, Venda concluída, Продажа завершена]
      description:
        - Triggers when a pump’s sale has been recorded.
        - Dispara quando a venda de uma bomba é registrada.
        - Срабатывает, когда продажа записана в журнал.
    nozzle_lifted:
      name: [Nozzle lifted, Bico retirado, Пистолет снят]
      description:
        - Triggers when a pump calls for authorisation, or starts to deliver without calling.
        - Dispara quando uma bomba pede autorização, ou começa a abastecer sem pedir.
        - Срабатывает, когда колонка запрашивает разрешение или начинает отпуск без запроса.
    pump_fault:
      name: [Pump fault, Falha na bomba, Неисправность колонки]
      description:
        - Triggers when a dispenser reports a fault, an overrun or flow that nobody authorised.
        - Dispara quando uma bomba informa falha, volume acima do predefinido ou vazão sem autorização.
        - Срабатывает, когда колонка сообщает об ошибке, переливе или отпуске без разрешения.
    card_seen:
      name: [Card seen, Cartão lido, Карта считана]
      description:
        - Triggers when a card is tapped on a reader, or an unknown card is shown at a pump. Target the reader or the concentrator.
        - Dispara quando um cartão é aproximado de um leitor, ou um cartão desconhecido é lido em uma bomba. Escolha o leitor ou o concentrador como alvo.
        - Срабатывает, когда карту прикладывают к считывателю или неизвестную карту подносят к колонке. Целью выбирайте считыватель или концентратор.
    shower_started:
      name: [Shower started, Banho iniciado, Душ включился]
      description:
        - Triggers when the water of a shower comes on.
        - Dispara quando a água de uma ducha é ligada.
        - Срабатывает, когда в душе включается вода.
    shower_ended:
      name: [Shower ended, Banho encerrado, Душ выключился]
      description:
        - Triggers when the water of a shower goes off.
        - Dispara quando a água de uma ducha é desligada.
        - Срабатывает, когда в душе выключается вода.
    locked_down:
      name: [Locked down, Bloqueio geral ativado, Аварийная блокировка включена]
      description:
        - Triggers when a controller’s equipment is locked down. Target the controller.
        - Dispara quando os equipamentos de um controlador entram em bloqueio geral. Escolha o controlador como alvo.
        - Срабатывает, когда включается аварийная блокировка. Целью выбирайте контроллер.
    released:
      name: [Lock-down released, Bloqueio geral liberado, Аварийная блокировка снята]
      description:
        - Triggers when a controller’s last lock-down ends. Target the controller.
        - Dispara quando termina o último bloqueio geral de um controlador. Escolha o controlador como alvo.
        - Срабатывает, когда с контроллера снята последняя аварийная блокировка. Целью выбирайте контроллер.
  conditions:
    is_locked_down:
      name: [Is locked down, Está em bloqueio geral, Аварийная блокировка включена]
      description:
        - Tests if any of a controller’s equipment is locked down.
        - Testa se algum equipamento de um controlador está em bloqueio geral.
        - Проверяет, заблокировано ли какое-либо оборудование контроллера.
      fields: *condition_texts
    is_not_locked_down:
      name: [Is not locked down, Não está em bloqueio geral, Аварийной блокировки нет]
      description:
        - Tests if none of a controller’s equipment is locked down.
        - Testa se nenhum equipamento de um controlador está em bloqueio geral.
        - Проверяет, что оборудование контроллера не заблокировано.
      fields: *condition_texts
    is_fuelling:
      name: [Pump is fuelling, A bomba está abastecendo, Колонка отпускает топливо]
      description: [Tests if a pump is delivering., Testa se uma bomba está abastecendo., "Проверяет, идёт ли отпуск."]
      fields: *condition_texts
    is_shower_free:
      name: [Shower is free, A ducha está livre, Душ свободен]
      description: [Tests if a shower can be used., Testa se uma ducha pode ser usada., "Проверяет, свободен ли душ."]
      fields: *condition_texts
  common:
    decimal_mark: [".", ",", ","]
    activity_sale:
      - sold {volume} {unit} for {amount} {currency}
      - vendeu {volume} {unit} por {amount} {currency}
      - отпущено {volume} {unit} на {amount} {currency}
    activity_card: [read a card, leu um cartão, считана карта]
    activity_shower_started: [water came on, a água foi ligada, вода включилась]
    activity_shower_ended: [water went off, a água foi desligada, вода выключилась]
    activity_locked_down: [was locked down, entrou em bloqueio geral, включена аварийная блокировка]
    activity_released: [was released, saiu do bloqueio geral, снята аварийная блокировка]

icons:
  triggers:
    sale_finished: {trigger: mdi:receipt-text-outline}
    nozzle_lifted: {trigger: mdi:gas-station}
    pump_fault: {trigger: mdi:alert-circle-outline}
    card_seen: {trigger: mdi:contactless-payment}
    shower_started: {trigger: mdi:shower-head}
    shower_ended: {trigger: mdi:water-off-outline}
    locked_down: {trigger: mdi:lock-alert}
    released: {trigger: mdi:lock-open-variant-outline}
  conditions:
    is_locked_down: {condition: mdi:lock-alert}
    is_not_locked_down: {condition: mdi:lock-open-variant-outline}
    is_fuelling: {condition: mdi:gas-station}
    is_shower_free: {condition: mdi:shower-head}

triggers:
  sale_finished: *events
  nozzle_lifted: *statuses
  pump_fault: {target: {entity: [{integration: forecourt, domain: binary_sensor, device_class: problem}]}}
  card_seen: *events
  shower_started: *events
  shower_ended: *events
  locked_down: *binary_sensors
  released: *binary_sensors

conditions:
  is_locked_down: {<<: [*binary_sensors, *condition_fields]}
  is_not_locked_down: {<<: [*binary_sensors, *condition_fields]}
  is_fuelling: {<<: [*statuses, *condition_fields]}
  is_shower_free: {<<: [*statuses, *condition_fields]}
