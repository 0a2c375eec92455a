# The dashboard. Its modules ask for these keys without their `dashboard_`.
translations:
  common:
    # Names of views and cards, and what the pickers say of them.
    dashboard_about:
      - Pumps, showers, sales and cards, built from the equipment you have.
      - Bombas, duchas, vendas e cartões, a partir dos equipamentos que você tem.
      - Колонки, душевые, продажи и карты — по вашему оборудованию.
    dashboard_lockdown: [Lock-down, Bloqueio geral, Аварийная блокировка]
    dashboard_about_lockdown:
      - Stops every pump with one press, and shows why they are held.
      - Interrompe todas as bombas com um toque e mostra por que estão bloqueadas.
      - Останавливает все колонки одним нажатием и показывает причины блокировки.
    dashboard_pumps: [Pumps, Bombas, Колонки]
    dashboard_about_pumps:
      - Live sales, with authorise, preset and stop.
      - Abastecimentos ao vivo, com autorizar, predefinir e parar.
      - "Текущий отпуск: разрешение, доза и остановка."
    dashboard_showers: [Showers, Duchas, Душевые]
    dashboard_about_showers:
      - Time left, blocking and codes.
      - Tempo restante, bloqueio e códigos.
      - Оставшееся время, блокировка и коды.
    dashboard_sales: [Sales, Vendas, Продажи]
    dashboard_about_sales:
      - Totals, charts and export for a period.
      - Totais, gráficos e exportação de um período.
      - Итоги, графики и выгрузка за период.
    dashboard_recent: [Recent sales, Últimas vendas, Последние продажи]
    dashboard_about_recent:
      - The latest sales, as they are recorded.
      - As vendas mais recentes, conforme são registradas.
      - Новые продажи по мере их записи.
    dashboard_shift: [Shift report, Relatório do turno, Сменный отчёт]
    dashboard_about_shift:
      - Totalisers and takings of a shift, and closing it.
      - Encerrantes e faturamento de um turno, e seu fechamento.
      - Счётчики и выручка за смену, закрытие смены.
    dashboard_cards: [Cards, Cartões, Карты]
    dashboard_about_cards:
      - Enrol, block and remove cards. For administrators.
      - Cadastre, bloqueie e remova cartões. Para administradores.
      - Регистрация, блокировка и удаление карт. Для администраторов.
    dashboard_shifts: [Shifts, Turnos, Смены]
    dashboard_equipment: [Equipment, Equipamentos, Оборудование]
    dashboard_prices: [Prices, Preços, Цены]
    dashboard_modes: [Modes, Modos, Режимы]
    dashboard_no_equipment:
      - This dashboard fills itself once Forecourt has some equipment.
      - Este painel se preenche sozinho quando o Forecourt tiver algum equipamento.
      - Эта панель заполнится сама, когда в Forecourt появится оборудование.
    dashboard_add_equipment: [Add equipment, Adicionar equipamento, Добавить оборудование]
    dashboard_option_title: [Title, Título, Заголовок]
    dashboard_option_device_id: [Only these devices, Somente estes dispositivos, Только эти устройства]
    dashboard_option_compact: [Compact tiles, Blocos compactos, Компактные плитки]
    dashboard_option_limit: [Number of sales, Número de vendas, Число продаж]
    dashboard_invalid_devices:
      - device_id must be a device ID or a list of them.
      - device_id deve ser um ID de dispositivo ou uma lista deles.
      - device_id должен быть идентификатором устройства или их списком.

    # On every card.
    dashboard_cancel: [Cancel, Cancelar, Отмена]
    dashboard_close: [Close, Fechar, Закрыть]
    dashboard_dismiss: [Dismiss, Dispensar, Скрыть]
    dashboard_retry: [Try again, Tentar de novo, Повторить]
    dashboard_loading: [Loading…, Carregando…, Загрузка…]
    dashboard_offline: [Offline, Sem conexão, Нет связи]
    dashboard_no_answer: [Not answering, Não responde, Не отвечает]
    dashboard_unknown: [Unknown, Desconhecido, Неизвестно]
    dashboard_failed: [That did not work., Não deu certo., Не удалось выполнить.]
    dashboard_not_allowed:
      - You are not allowed to do that.
      - Você não tem permissão para isso.
      - У вас нет на это прав.
    dashboard_connection_lost:
      - The connection to Home Assistant is lost. Check the equipment before you try again.
      - A conexão com o Home Assistant caiu. Confira o equipamento antes de tentar de novo.
      - Связь с Home Assistant потеряна. Проверьте оборудование, прежде чем повторять.

    # Pumps.
    dashboard_no_pumps: [No pumps were found., Nenhuma bomba encontrada., Колонки не найдены.]
    dashboard_this_sale: [This sale, Venda atual, Отпуск]
    dashboard_last_sale: [Last sale, Última venda, Последняя]
    dashboard_mode: [Mode, Modo, Режим]
    dashboard_card: [Card, Cartão, Карта]
    dashboard_limit: [Limit, Limite, Доза]
    dashboard_authorize: [Authorise, Autorizar, Разрешить]
    dashboard_resume: [Resume, Retomar, Продолжить]
    dashboard_start: [Start, Iniciar, Пуск]
    dashboard_later: [Later, Depois, Позже]
    dashboard_preset: [Preset, Predefinir, Доза]
    dashboard_stop: [Stop, Parar, Стоп]
    dashboard_preset_title: ["Preset: {name}", "Predefinir: {name}", "Доза: {name}"]
    dashboard_amount: [Amount, Valor, Сумма]
    dashboard_volume: [Volume, Volume, Объём]
    dashboard_full_tank: [Full tank, Tanque cheio, Полный бак]
    dashboard_nozzle: [Nozzle, Bico, Пистолет]
    dashboard_any_nozzle: [Any nozzle, Qualquer bico, Любой пистолет]
    dashboard_choose_nozzle: [Choose a nozzle, Escolha um bico, Выберите пистолет]
    dashboard_load: [Load the dose, Carregar a dose, Задать дозу]
    dashboard_start_title: ["Start {name}?", "Iniciar {name}?", "{name}: пуск?"]
    dashboard_start_help:
      - The dose is loaded. Start the motor once the nozzle is in the tank, here or later on the pump’s tile.
      - A dose está carregada. Ligue o motor quando o bico estiver no tanque, aqui ou depois no bloco da bomba.
      - Доза задана. Включите насос, когда пистолет будет в баке, — здесь или позже на плитке колонки.

    # Lock-down.
    dashboard_in_service: [No lock-down, Sem bloqueio geral, Блокировки нет]
    dashboard_disconnected: [No connection to Home Assistant, Sem conexão com o Home Assistant, Нет связи с Home Assistant]
    dashboard_station_locked: [Lock-down in force, Bloqueio geral ativo, Аварийная блокировка включена]
    dashboard_partly_locked: [Partial lock-down in force, Bloqueio geral parcial ativo, Частичная аварийная блокировка]
    dashboard_locked_down: [Locked down, Bloqueio geral, Блокировка]
    dashboard_lock_down: [Lock down, Bloqueio geral, Аварийная блокировка]
    dashboard_reasons: ["Reasons: {reasons}", "Motivos: {reasons}", "Причины: {reasons}"]
    dashboard_manual: [manual, manual, вручную]
    dashboard_unconfirmed: [Stop not confirmed, Parada não confirmada, Остановка не подтверждена]
    dashboard_unconfirmed_help:
      - These may still be running. Forecourt keeps trying; in danger, use the station’s emergency stop.
      - Estes equipamentos ainda podem estar funcionando. O Forecourt continua tentando; em caso de perigo, use a parada de emergência do posto.
      - Это оборудование может ещё работать. Forecourt повторяет попытки; при опасности используйте аварийный выключатель станции.
    dashboard_release: [Release, Liberar, Снять блокировку]
    dashboard_release_title: ["Release the lock-down?", "Liberar o bloqueio geral?", "Снять аварийную блокировку?"]
    dashboard_release_help:
      - Fuel can flow again. Check first that the station is safe.
      - O combustível poderá sair de novo. Confira antes se o posto está seguro.
      - Отпуск топлива снова станет возможен. Сначала убедитесь, что на станции безопасно.
    dashboard_release_reasons: [Reasons to lift, Motivos a retirar, Какие причины снять]
    dashboard_choose_reason: [Choose at least one reason., Escolha pelo menos um motivo., Выберите хотя бы одну причину.]

    # Showers.
    dashboard_no_showers: [No showers were found., Nenhuma ducha encontrada., Душевые не найдены.]
    dashboard_time_left: [Time left, Tempo restante, Осталось]
    dashboard_block: [Block, Bloquear, Заблокировать]
    dashboard_unblock: [Unblock, Desbloquear, Разблокировать]
    dashboard_blocked_in_use: [Blocked for the next customer., Bloqueada para o próximo cliente., Заблокирован для следующего клиента.]
    dashboard_assumed: [Blocking is shown as last set., O bloqueio mostra o último comando., Блокировка показана по последней команде.]
    dashboard_code: [Code, Código, Код]
    dashboard_code_for_any: [Code for any shower, Código para qualquer ducha, Код для любого душа]
    dashboard_any_shower: [any shower, qualquer ducha, любой душ]
    dashboard_code_title: ["Code: {name}", "Código: {name}", "Код: {name}"]
    dashboard_minutes: [Minutes of water, Minutos de água, Минут воды]
    dashboard_uses: [Uses, Usos, Использований]
    dashboard_issue: [Issue the code, Gerar o código, Выдать код]
    dashboard_code_help:
      - "Minutes: {minutes}. Uses: {uses}. Hand it over now: this page does not show it again."
      - "Minutos: {minutes}. Usos: {uses}. Entregue-o agora: esta página não o mostra de novo."
      - "Минут: {minutes}. Использований: {uses}. Передайте код сейчас: эта страница больше его не покажет."

    # Sales.
    dashboard_period: [Period, Período, Период]
    dashboard_today: [Today, Hoje, Сегодня]
    dashboard_yesterday: [Yesterday, Ontem, Вчера]
    dashboard_week: [7 days, 7 dias, 7 дней]
    dashboard_month: [30 days, 30 dias, 30 дней]
    dashboard_dates: [Dates, Datas, Даты]
    dashboard_first_day: [First day, Primeiro dia, Первый день]
    dashboard_last_day: [Last day, Último dia, Последний день]
    dashboard_invalid_period:
      - Choose two days in order, from the year 2000 up to today.
      - Escolha dois dias em ordem, do ano 2000 até hoje.
      - Выберите два дня по порядку, с 2000 года по сегодняшний день.
    dashboard_export: [Export CSV, Exportar CSV, Выгрузить CSV]
    dashboard_takings: [Takings, Faturamento, Выручка]
    dashboard_average: [Average sale, Venda média, Средний чек]
    dashboard_sale_count: ["sales: {count}", "vendas: {count}", "продаж: {count}"]
    dashboard_by_hour: [Takings by hour, Faturamento por hora, Выручка по часам]
    dashboard_by_day: [Takings by day, Faturamento por dia, Выручка по дням]
    dashboard_by_month: [Takings by month, Faturamento por mês, Выручка по месяцам]
    dashboard_by_fuel: [Takings by fuel, Faturamento por combustível, Выручка по видам топлива]
    dashboard_unnamed_fuel: [Unnamed fuel, Combustível sem nome, Топливо без названия]
    dashboard_no_sales: [No sales yet., Nenhuma venda ainda., Продаж пока нет.]
    dashboard_no_sales_in_period: [No sales in this period., Nenhuma venda neste período., За этот период продаж нет.]
    dashboard_time: [Time, Hora, Время]
    dashboard_pump: [Pump, Bomba, Колонка]
    dashboard_fuel: [Fuel, Combustível, Топливо]
    dashboard_pump_number: ["Pump {number}", "Bomba {number}", "Колонка {number}"]
    dashboard_nozzle_number: ["Nozzle {number}", "Bico {number}", "Пистолет {number}"]
    dashboard_removed: [Removed controller, Controlador removido, Удалённый контроллер]
    dashboard_gaps:
      - "Sales may be missing: the equipment lost some before they were read. Gaps: {count}."
      - "Podem faltar vendas: o equipamento perdeu algumas antes da leitura. Lacunas: {count}."
      - "Продажи могут быть неполными: часть пропала в оборудовании до чтения. Пропусков: {count}."
    dashboard_write_offs:
      - "Unaccounted volume was written off. Write-offs: {count}."
      - "Houve baixa de volume não contabilizado. Baixas: {count}."
      - "Неучтённый объём был списан. Списаний: {count}."
    dashboard_unknown_amounts:
      - "Sales with no amount, and so not in the takings: {count}."
      - "Vendas sem valor, e por isso fora do faturamento: {count}."
      - "Продаж без суммы, не вошедших в выручку: {count}."
    dashboard_unknown_volumes:
      - "Sales with no volume, and so not in its total: {count}."
      - "Vendas sem volume, e por isso fora do seu total: {count}."
      - "Продаж без объёма, не вошедших в его итог: {count}."

    # Shifts.
    dashboard_open_shift: [Open shift, Turno aberto, Открытая смена]
    dashboard_shift_number: ["Shift {shift}", "Turno {shift}", "Смена {shift}"]
    dashboard_first_sale: [first sale, primeira venda, первая продажа]
    dashboard_now: [now, agora, сейчас]
    dashboard_breakdown: [Breakdown, Detalhamento, Разбивка]
    dashboard_attendant: [Attendant, Frentista, Оператор]
    dashboard_no_card: [No card, Sem cartão, Без карты]
    dashboard_opening: [Opening totaliser, Encerrante inicial, Счётчик на начало]
    dashboard_closing: [Closing totaliser, Encerrante final, Счётчик на конец]
    dashboard_metered: [Metered, Medido, По счётчику]
    dashboard_sold: [Sold, Vendido, Продано]
    dashboard_unaccounted: [Unaccounted, Não contabilizado, Не учтено]
    dashboard_reading_fuelling: [sale running, venda em andamento, идёт отпуск]
    dashboard_reading_offline: [offline, sem conexão, нет связи]
    dashboard_reading_behind: [reading is behind, leitura atrasada, показание отстаёт]
    dashboard_reading_unread: [never read, nunca lido, счётчик не прочитан]
    dashboard_counter_replaced: [totaliser replaced, encerrante trocado, счётчик заменён]
    dashboard_export_shift: [Export shift, Exportar turno, Выгрузить смену]
    dashboard_close_shift: [Close shift, Fechar turno, Закрыть смену]
    dashboard_close_shift_title: ["Close shift {shift}?", "Fechar o turno {shift}?", "Закрыть смену {shift}?"]
    dashboard_close_shift_help:
      - Its figures become final and the next shift opens. No pump is stopped.
      - Os números ficam definitivos e o próximo turno é aberto. Nenhuma bomba é parada.
      - Её итоги станут окончательными, и откроется следующая. Колонки не останавливаются.

    # Cards.
    dashboard_admins_only:
      - Only administrators can see and change cards.
      - Somente administradores podem ver e alterar cartões.
      - Просматривать и менять карты могут только администраторы.
    dashboard_search: [Search, Buscar, Поиск]
    dashboard_no_cards: [No cards yet., Nenhum cartão ainda., Карт пока нет.]
    dashboard_no_match: [No card matches., Nenhum cartão corresponde., Подходящих карт нет.]
    dashboard_more_cards:
      - The first {shown} of {count}. Search to find the others.
      - Os primeiros {shown} de {count}. Use a busca para achar os outros.
      - Первые {shown} из {count}. Остальные найдёт поиск.
    dashboard_unread:
      - "{name} could not be read, so its cards are shown as remembered. {cause}"
      - "Não foi possível ler {name}; seus cartões aparecem como estavam. {cause}"
      - "Не удалось прочитать {name}; карты показаны по памяти. {cause}"
    dashboard_unnamed_card: [No name, Sem nome, Без имени]
    dashboard_role: [Role, Função, Роль]
    dashboard_works_at: [Stored in, Gravado em, Где записана]
    dashboard_status: [Status, Situação, Статус]
    dashboard_actions: [Actions, Ações, Действия]
    dashboard_card_active: [Active, Ativo, Активна]
    dashboard_card_blocked: [Blocked, Bloqueado, Заблокирована]
    dashboard_remove: [Remove, Remover, Удалить]
    dashboard_remove_title: ["Remove {name}?", "Remover {name}?", "Удалить {name}?"]
    dashboard_remove_help:
      - The card stops working everywhere. Its sales stay in the ledger.
      - O cartão deixa de funcionar em todo lugar. Suas vendas ficam no livro de vendas.
      - Карта перестанет работать везде. Её продажи останутся в журнале продаж.
    dashboard_enrol: [Enrol a card, Cadastrar cartão, Добавить карту]
    dashboard_name: [Name, Nome, Имя]
    dashboard_read_with: [Read it with, Ler com, Чем прочитать]
    dashboard_type_number: [Type its number, Digitar o número, Ввести номер вручную]
    dashboard_card_number: [Card number, Número do cartão, Номер карты]
    dashboard_uses_or_unlimited: ["Uses (0: no limit)", "Usos (0: sem limite)", "Раз (0 — без лимита)"]
    dashboard_continue: [Continue, Continuar, Далее]
    dashboard_tap: [Tap the card on the reader, Aproxime o cartão do leitor, Приложите карту к считывателю]
    dashboard_tap_help:
      - The next card within {seconds} seconds is enrolled, even if you close this.
      - O próximo cartão em até {seconds} segundos será cadastrado, mesmo que você feche esta janela.
      - Будет добавлена первая карта, приложенная за {seconds} секунд, даже если закрыть это окно.
    dashboard_enrolled: [Card enrolled, Cartão cadastrado, Карта добавлена]
