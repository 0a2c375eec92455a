translations:
  config:
    error:
      port_needed_for_lock_down:
        - This equipment is locked down, and the lock-down needs its port. Release it first.
        - Este equipamento está em bloqueio geral, que precisa da porta. Libere-o primeiro.
        - На этом оборудовании аварийная блокировка, и порт нужен ей. Сначала снимите блокировку.
  exceptions:
    blank_reason:
      message:
        - The reason is empty. Name one, or leave the field out to release all reasons.
        - O motivo está vazio. Informe um, ou omita o campo para liberar todos os motivos.
        - Причина пуста. Укажите её или не передавайте это поле, чтобы снять все причины.
