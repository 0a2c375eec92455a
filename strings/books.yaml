# Reports, shifts, reconciliation, the export and the ledger's repairs.
shared:
  - &repair_errors
    changed:
      - The figures changed while this was open. Check them and confirm again.
      - Os valores mudaram enquanto esta janela estava aberta. Confira e confirme de novo.
      - Пока окно было открыто, данные изменились. Проверьте их и подтвердите ещё раз.
    failed: ["That did not work. {cause}", "Não foi possível concluir. {cause}", "Не получилось. {cause}"]
  - &shift_name [Shift, Turno, Смена]
  - &shift_number {selector: {number: {min: 1, mode: box}}}

translations:
  options:
    step:
      pump:
        data:
          tolerance: [Tolerance for unaccounted volume, Tolerância de volume não contabilizado, Допуск неучтённого объёма]
        data_description:
          tolerance:
            - How far a nozzle’s totaliser may differ from its sales before a repair is raised, in the pump’s unit. Empty means {tolerance}.
            - Quanto o encerrante de um bico pode diferir das vendas antes de surgir um aviso em Reparos, na unidade da bomba. Vazio significa {tolerance}.
            - Насколько суммарный счётчик пистолета может расходиться с продажами без предупреждения, в единицах колонки. Пустое поле означает {tolerance}.
  entity:
    sensor:
      sales_today:
        name: [Sales today, Vendas hoje, Продажи за сегодня]
      amount_today:
        name: [Takings today, Faturamento hoje, Выручка за сегодня]
      volume_today:
        name: [Volume today, Volume hoje, Объём за сегодня]
      volume_m3_today:
        name: [Gas volume today, Volume de gás hoje, Объём газа за сегодня]
      fuel_sales_today:
        name: ["{fuel} sales today", "Vendas de {fuel} hoje", "{fuel}: продажи за сегодня"]
      fuel_amount_today:
        name: ["{fuel} takings today", "Faturamento de {fuel} hoje", "{fuel}: выручка за сегодня"]
      fuel_volume_today:
        name: ["{fuel} volume today", "Volume de {fuel} hoje", "{fuel}: объём за сегодня"]
      fuel_volume_m3_today:
        name: ["{fuel} gas volume today", "Volume de {fuel} hoje (m³)", "{fuel}: объём газа за сегодня"]
      unaccounted_volume:
        name: [Unaccounted volume, Volume não contabilizado, Неучтённый объём]
  selector:
    group_by:
      options:
        hour: [Hour, Hora, Час]
        day: [Day, Dia, День]
        month: [Month, Mês, Месяц]
        pump: &pump [Pump, Bomba, Колонка]
        nozzle: &nozzle [Nozzle, Bico, Пистолет]
        fuel: &fuel [Fuel, Combustível, Топливо]
        attendant: &attendant [Attendant, Frentista, Оператор]
        customer: &customer [Customer, Cliente, Клиент]
    export_column:
      options:
        id: [Sale, Venda, Продажа]
        time: [Time, Data e hora, Дата и время]
        utc_offset: [Time zone, Fuso horário, Часовой пояс]
        controller: [Controller, Controlador, Контроллер]
        pump: *pump
        nozzle: *nozzle
        fuel: *fuel
        volume: [Volume (L), Volume (L), Объём (л)]
        volume_m3: [Volume (m³), Volume (m³), Объём (м³)]
        price: [Price, Preço, Цена]
        amount: [Amount, Valor, Сумма]
        total_volume: [Totaliser, Encerrante, Суммарный счётчик]
        attendant: *attendant
        customer: *customer
        flags: [Remarks, Observações, Примечания]
    sale_flag:
      options:
        amount_mismatch: [amount does not match, valor não confere, сумма не сходится]
        calibration: [calibration, aferição, тарировка]
        continuation: [continuation, continuação, долив]
        fault: [fault, falha, сбой]
        integrity: [damaged record, registro danificado, запись повреждена]
        no_amount: [no amount, sem valor, нет суммы]
        overrun: [overrun, excedeu o limite, перелив]
        time_estimated: [time estimated, horário estimado, время приблизительное]
        unauthorized: [not authorised, não autorizada, без разрешения]
        unconfirmed: [not confirmed, não confirmada, не подтверждена]
        unscaled: [decimals unknown, casas decimais desconhecidas, разрядность неизвестна]
  services:
    get_report:
      name: [Get report, Obter relatório, Получить отчёт за период]
      description:
        - Adds up the sales of a period, in the station’s time zone.
        - Soma as vendas de um período, no fuso horário do posto.
        - Суммирует продажи за период в часовом поясе станции.
      fields:
        start:
          name: [From, De, С]
          description: [The start of the period., O início do período., Начало периода.]
        end:
          name: [Until, Até, До]
          description:
            - The end of the period, which is not included.
            - O fim do período, que não é incluído.
            - Конец периода, в отчёт не входит.
        group_by:
          name: [Group by, Agrupar por, Группировка]
          description:
            - What each row stands for. A day unless given.
            - O que cada linha representa. O padrão é o dia.
            - Как разбить отчёт на строки. По умолчанию по дням.
        device_id:
          name: [Equipment, Equipamentos, Оборудование]
          description:
            - Count only these controllers, pumps or nozzles.
            - Contar somente estes controladores, bombas ou bicos.
            - Учитывать только эти контроллеры, колонки или пистолеты.
    close_shift:
      name: [Close shift, Fechar turno, Закрыть смену]
      description:
        - Closes the station’s shift, opens the next, and returns the report with each nozzle’s totalisers.
        - Fecha o turno do posto, abre o seguinte e retorna o relatório com os encerrantes de cada bico.
        - Закрывает смену станции, открывает следующую и возвращает отчёт со счётчиками каждого пистолета.
      fields:
        shift:
          name: *shift_name
          description:
            - Close only if this is the number of the open shift, so that a repeated call closes no second one.
            - Fechar somente se este for o número do turno aberto, para que uma chamada repetida não feche outro.
            - Закрыть, только если открыта смена с этим номером, чтобы повторный вызов не закрыл следующую.
    get_shift:
      name: [Get shift, Obter turno, Получить отчёт за смену]
      description:
        - Returns a shift’s report without closing anything.
        - Retorna o relatório de um turno sem fechar nada.
        - Возвращает отчёт за смену, ничего не закрывая.
      fields:
        shift:
          name: *shift_name
          description:
            - The shift’s number, the open one unless given.
            - O número do turno. O padrão é o turno aberto.
            - Номер смены, по умолчанию открытой.
    list_shifts:
      name: [List shifts, Listar turnos, Список смен]
      description:
        - Returns the numbers and times of shifts, newest first.
        - Retorna os números e horários dos turnos, dos mais recentes para os mais antigos.
        - Возвращает номера и время смен, начиная с последней.
      fields:
        before:
          name: [Before shift, Antes do turno, До смены]
          description: [Only shifts with a lower number., Somente turnos com número menor., Только смены с меньшим номером.]
        limit:
          name: [Limit, Limite, Ограничение]
          description:
            - The most shifts to return, 30 unless given.
            - O máximo de turnos a retornar. O padrão é 30.
            - Наибольшее число смен в ответе, по умолчанию 30.
  exceptions:
    invalid_grouping:
      message: ["Group by one of: {options}.", "Agrupe por um destes: {options}.", "Допустимые группировки: {options}."]
    too_many_rows:
      message:
        - The report would have more than {limit} rows. Choose a shorter period or a wider grouping.
        - O relatório teria mais de {limit} linhas. Escolha um período menor ou um agrupamento mais amplo.
        - В отчёте было бы больше {limit} строк. Выберите период короче или группировку крупнее.
    unknown_shift:
      message:
        - There is no such shift. Shifts are numbered from 1 to {open}.
        - Esse turno não existe. Os turnos vão de 1 a {open}.
        - Такой смены нет. Номера смен — от 1 до {open}.
    shift_not_open:
      message:
        - Shift {shift} is not open, so nothing was closed. The open shift is {open}.
        - O turno {shift} não está aberto, então nada foi fechado. O turno aberto é o {open}.
        - Смена {shift} не открыта, поэтому ничего не закрыто. Открыта смена {open}.
    too_many_exports:
      message:
        - Only {limit} exports can run at once. Try again when one has finished.
        - Só {limit} exportações podem ocorrer ao mesmo tempo. Tente de novo quando uma terminar.
        - Одновременно возможно не более {limit} выгрузок. Повторите, когда одна из них завершится.
    invalid_export_filter:
      message:
        - The export has no filter “{name}”, or its value is not valid.
        - A exportação não tem o filtro “{name}”, ou o valor dele não é válido.
        - У выгрузки нет фильтра «{name}», или его значение недопустимо.
  issues:
    unaccounted_volume:
      title: ["{name}: {volume} unaccounted for", "{name}: {volume} sem contabilizar", "{name}: не учтено {volume}"]
      fix_flow:
        error: *repair_errors
        step:
          confirm:
            title: [Accept the difference, Aceitar a diferença, Принять расхождение]
            description:
              - "The totaliser of {name} differs from its recorded sales by **{volume}**.\n\nA plus means that fuel was delivered with no sale: look for a pump that worked on its own, or for lost sales. A minus means that the totaliser counted less than was sold: check it, and the pump’s decimals.\n\nSubmit to accept the difference and count from zero again. It stays in reports as a write-off."
              - "O encerrante de {name} difere das vendas registradas em **{volume}**.\n\nO sinal de mais indica combustível entregue sem venda: verifique se a bomba operou em modo manual ou se houve vendas perdidas. O sinal de menos indica que o encerrante contou menos do que foi vendido: confira-o, e também as casas decimais da bomba.\n\nEnvie para aceitar a diferença e recomeçar do zero. Ela permanece nos relatórios como baixa."
              - "Суммарный счётчик ({name}) расходится с записанными продажами на **{volume}**.\n\nПлюс означает отпуск без продажи: проверьте, не работала ли колонка автономно и не потеряны ли продажи. Минус означает, что счётчик насчитал меньше, чем продано: проверьте его и разрядность колонки.\n\nПодтвердите, чтобы принять расхождение и начать отсчёт с нуля. В отчётах оно останется как списание."
    sales_gap:
      title: ["{name}: some sales were lost", "{name}: algumas vendas foram perdidas", "{name}: часть продаж потеряна"]
      fix_flow:
        error: *repair_errors
        step:
          confirm:
            title: [Sales are missing from the ledger, Faltam registros no livro de vendas, В журнале не хватает продаж]
            description:
              - "Some sales of {name} were overwritten, erased, taken by another system or unreadable. Gaps: {count}, the latest noticed at {time}.\n\nEach nozzle’s unaccounted volume shows the fuel that went unrecorded. Submit to acknowledge this. The gaps stay in reports."
              - "Algumas vendas de {name} foram sobrescritas, apagadas, retiradas por outro sistema ou estavam ilegíveis. Lacunas: {count}, a última percebida em {time}.\n\nO volume não contabilizado de cada bico mostra o combustível que ficou sem registro. Envie para confirmar que está ciente. As lacunas permanecem nos relatórios."
              - "Часть продаж ({name}) перезаписана, стёрта, забрана другой системой или не читается. Пропусков: {count}, последний замечен {time}.\n\nНеучтённый объём каждого пистолета показывает, сколько топлива не записано. Подтвердите, что ознакомились. В отчётах пропуски останутся."
    ledger_damaged:
      title: [Rebuild the damaged ledger, Reconstruir o livro de vendas danificado, Восстановите повреждённый журнал продаж]
      fix_flow:
        error: *repair_errors
        step:
          confirm:
            title: [Rebuild the ledger, Reconstruir o livro de vendas, Восстановить журнал продаж]
            description:
              - "Submit to build a new ledger from the copy made at the last backup and all that can still be read from the damaged file. Sales waiting in the equipment are then collected. A large ledger takes a few minutes.\n\nNothing is deleted: the damaged file moves to a `set-aside` folder in `{folder}`."
              - "Envie para montar um novo livro com a cópia feita no último backup e tudo o que ainda puder ser lido do arquivo danificado. Em seguida, as vendas que aguardam no equipamento são coletadas. Um livro grande leva alguns minutos.\n\nNada é apagado: o arquivo danificado vai para uma pasta `set-aside` em `{folder}`."
              - "Подтвердите, чтобы собрать новый журнал из последней резервной копии и всего, что ещё читается в повреждённом файле. Затем будут получены продажи, ожидающие в оборудовании. Для большого журнала это займёт несколько минут.\n\nНичего не удаляется: повреждённый файл переносится в папку `set-aside` внутри `{folder}`."

icons:
  entity:
    sensor:
      sales_today: {default: mdi:receipt-text-outline}
      fuel_sales_today: {default: mdi:receipt-text-outline}
      volume_today: {default: mdi:gas-station}
      fuel_volume_today: {default: mdi:gas-station}
      volume_m3_today: {default: mdi:gas-cylinder}
      fuel_volume_m3_today: {default: mdi:gas-cylinder}
      unaccounted_volume: {default: mdi:scale-unbalanced}
  services:
    get_report: {service: mdi:chart-box-outline}
    close_shift: {service: mdi:book-check-outline}
    get_shift: {service: mdi:book-open-outline}
    list_shifts: {service: mdi:bookshelf}

services:
  get_report:
    fields:
      start: {selector: {datetime: }}
      end: {selector: {datetime: }}
      group_by:
        selector:
          select:
            translation_key: group_by
            options: [hour, day, month, pump, nozzle, fuel, attendant, customer]
      device_id:
        selector:
          device:
            multiple: true
            entity:
              - {integration: forecourt, domain: sensor, device_class: monetary}
              - {integration: forecourt, domain: [select, number]}
  close_shift:
    fields: {shift: *shift_number}
  get_shift:
    fields: {shift: *shift_number}
  list_shifts:
    fields:
      before: *shift_number
      limit: {default: 30, selector: {number: {min: 1, max: 1000, mode: box}}}
