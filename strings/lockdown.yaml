# Locking down and releasing.
shared:
  - &fields
    fields:
      reason: {example: fire, selector: {text: }}
      device_id:
        selector:
          device: {multiple: true, filter: [{integration: forecourt}]}

translations:
  config:
    error:
      port_needed_for_lock_down:
        - This equipment is locked down, and the lock-down needs its port. Release it first.
        - Este equipamento está em bloqueio geral, e a porta é necessária para mantê-lo. Libere o bloqueio geral primeiro.
        - На этом оборудовании включена аварийная блокировка, и для неё нужен этот порт. Сначала снимите блокировку.
  entity:
    binary_sensor:
      locked_down:
        name: [Lock-down, Bloqueio geral, Аварийная блокировка]
        state:
          "on": [Locked down, Ativo, Включена]
          "off": [Not locked down, Inativo, Выключена]
        state_attributes:
          reasons: {name: [Reasons, Motivos, Причины]}
          unconfirmed: {name: [Not confirmed, Sem confirmação, Не подтвердили]}
  services:
    lock_down:
      name: [Lock down, Bloqueio geral, Аварийная блокировка]
      description:
        - Stops deliveries and keeps the pumps blocked until they are released, even across restarts.
        - Interrompe os abastecimentos e mantém as bombas bloqueadas até a liberação, mesmo após reinícios.
        - Останавливает отпуск и держит колонки заблокированными до снятия блокировки, даже после перезапуска.
      fields:
        reason:
          name: [Reason, Motivo, Причина]
          description:
            - A word such as fire or leak. Each reason has to be released before fuel can flow.
            - Uma palavra como incêndio ou vazamento. Cada motivo precisa ser liberado para voltar a abastecer.
            - Слово, например «пожар» или «утечка». Отпуск возможен только после снятия всех причин.
        device_id:
          name: [Equipment, Equipamentos, Оборудование]
          description:
            - Leave empty for every pump. Showers are locked only when chosen here.
            - Deixe vazio para todas as bombas. As duchas só são bloqueadas se escolhidas aqui.
            - Оставьте пустым для всех колонок. Душевые блокируются, только если выбраны здесь.
    release:
      name: [Release lock-down, Liberar bloqueio geral, Снять аварийную блокировку]
      description:
        - Ends a lock-down and gives each pump its earlier mode back. No delivery is resumed.
        - Encerra um bloqueio geral e devolve a cada bomba o modo anterior. Nenhum abastecimento é retomado.
        - Снимает блокировку и возвращает колонкам прежний режим. Прерванный отпуск не возобновляется.
      fields:
        reason:
          name: [Reason, Motivo, Причина]
          description:
            - The reason to release. Leave it out to release all reasons.
            - O motivo a liberar. Omita o campo para liberar todos os motivos.
            - Какую причину снять. Не включайте это поле, чтобы снять все.
        device_id:
          name: [Equipment, Equipamentos, Оборудование]
          description:
            - Leave empty for everything that is locked down.
            - Deixe vazio para tudo o que está bloqueado.
            - Оставьте пустым для всего заблокированного оборудования.
  exceptions:
    pump_locked_down:
      message:
        - Pump {pump} is locked down ({reasons}). Release it first.
        - A bomba {pump} está em bloqueio geral ({reasons}). Libere-a primeiro.
        - На колонке {pump} аварийная блокировка ({reasons}). Сначала снимите её.
    lock_down_pending:
      message:
        - "These did not confirm the lock-down and may still be running: {names}. It stays in force and is applied as soon as they answer."
        - "Estes não confirmaram o bloqueio geral e podem continuar funcionando: {names}. Ele segue em vigor e será aplicado assim que responderem."
        - "Не подтвердили блокировку и могут продолжать работу: {names}. Блокировка остаётся в силе и будет применена, как только они ответят."
    lock_down_not_saved:
      message:
        - The lock-down is in force but could not be saved, so a restart would end it. {cause}
        - O bloqueio geral está em vigor, mas não pôde ser salvo, e um reinício o encerraria. {cause}
        - Блокировка действует, но не сохранена, поэтому перезапуск её снимет. {cause}
    release_not_saved:
      message:
        - The release is in force but could not be saved, so a restart would lock down again. {cause}
        - A liberação está em vigor, mas não pôde ser salva, e um reinício bloquearia de novo. {cause}
        - Блокировка снята, но это не сохранено, поэтому после перезапуска она вернётся. {cause}
    blank_reason:
      message:
        - The reason is empty. Name one, or leave the field out to release all reasons.
        - O motivo está vazio. Informe um ou omita o campo para liberar todos os motivos.
        - Причина не указана. Введите её или уберите это поле, чтобы снять все причины.
    unknown_reason:
      message:
        - "Nothing here is locked down for “{reason}”. The reasons in force are: {reasons}."
        - "Nada aqui está bloqueado por “{reason}”. Os motivos em vigor são: {reasons}."
        - "По причине «{reason}» здесь ничего не заблокировано. Действующие причины: {reasons}."
  issues:
    lock_down_unconfirmed:
      title: [The lock-down is not confirmed, O bloqueio geral não foi confirmado, Аварийная блокировка не подтверждена]
      description:
        - "These have not confirmed the lock-down and may still be running: {names}.\n\n**In an emergency, use the station’s emergency stop.** Forecourt keeps trying, and this notice goes away when they confirm. A pump that is gone for good can be deleted on its device page."
        - "Estes não confirmaram o bloqueio geral e podem continuar funcionando: {names}.\n\n**Em uma emergência, use a parada de emergência do posto.** O Forecourt continua tentando, e este aviso some quando eles confirmarem. Uma bomba retirada de vez pode ser excluída na página do dispositivo."
        - "Не подтвердили блокировку и могут продолжать работу: {names}.\n\n**При аварии нажмите аварийный выключатель станции.** Forecourt продолжает попытки, и это уведомление исчезнет после подтверждения. Демонтированную колонку можно удалить на странице устройства."
    wishes_not_saved:
      title: [Lock-downs and pump modes are not being saved, Bloqueios e modos das bombas não estão sendo salvos, Блокировки и режимы колонок не сохраняются]
      description:
        - "{cause}\n\nThe latest changes are in force, but a restart would undo them. Make sure that `{folder}` can be written to. Forecourt keeps trying."
        - "{cause}\n\nAs últimas mudanças estão em vigor, mas um reinício as desfaria. Garanta que seja possível gravar em `{folder}`. O Forecourt continua tentando."
        - "{cause}\n\nПоследние изменения действуют, но перезапуск их отменит. Убедитесь, что запись в `{folder}` возможна. Forecourt продолжает попытки."

icons:
  entity:
    binary_sensor:
      locked_down:
        default: mdi:lock-open-variant-outline
        state: {"on": mdi:lock-alert}
  services:
    lock_down: {service: mdi:lock-alert}
    release: {service: mdi:lock-open-variant-outline}

services:
  lock_down: *fields
  release: *fields
