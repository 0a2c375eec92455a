# The ledger, and reading sales from it.
translations:
  services:
    get_sales:
      name: [Get sales, Listar vendas, Список продаж]
      description:
        - Returns sales from the ledger, oldest first.
        - Retorna as vendas do livro, das mais antigas para as mais recentes.
        - Возвращает продажи из журнала, начиная с самых ранних.
      fields:
        start:
          name: [From, De, С]
          description: [Only sales at or after this time., Somente vendas a partir deste horário., Только продажи начиная с этого времени.]
        end:
          name: [Until, Até, До]
          description: [Only sales before this time., Somente vendas antes deste horário., Только продажи до этого времени.]
        device_id:
          name: [Equipment, Equipamentos, Оборудование]
          description:
            - Only sales of these controllers, pumps or nozzles.
            - Somente vendas destes controladores, bombas ou bicos.
            - Только продажи этих контроллеров, колонок или пистолетов.
        card:
          name: [Card, Cartão, Карта]
          description:
            - Only sales with this card number, as attendant or customer.
            - Somente vendas com este número de cartão, como frentista ou cliente.
            - Только продажи с этим номером карты оператора или клиента.
        after_id:
          name: [After sale number, Após a venda número, После продажи номер]
          description:
            - Only later sales. Give the last number you got to fetch the next page.
            - Somente vendas posteriores. Informe o último número recebido para buscar a próxima página.
            - Только более поздние продажи. Укажите последний полученный номер, чтобы получить следующую страницу.
        limit:
          name: [Limit, Limite, Ограничение]
          description:
            - The most sales to return, 1,000 unless given.
            - O máximo de vendas a retornar. O padrão é 1.000.
            - Наибольшее число продаж в ответе, по умолчанию 1000.
        newest:
          name: [Newest, Mais recentes, Последние]
          description:
            - When there are more sales than the limit, return the last ones instead of the first.
            - Quando houver mais vendas que o limite, retornar as últimas em vez das primeiras.
            - Если продаж больше ограничения, вернуть последние, а не первые.
  exceptions:
    invalid_time:
      message:
        - “{value}” is not a date or a time. Write it as 2026-12-31 or 2026-12-31 18:00.
        - “{value}” não é uma data nem um horário. Escreva como 2026-12-31 ou 2026-12-31 18:00.
        - «{value}» не является датой или временем. Введите, например, 2026-12-31 или 2026-12-31 18:00.
    empty_period:
      message: [The end must be after the start., O fim deve ser depois do início., Конец должен быть позже начала.]
    invalid_limit:
      message:
        - The limit must be from 1 to {limit}.
        - O limite deve ser de 1 a {limit}.
        - Ограничение должно быть от 1 до {limit}.
    disk_full:
      message: [The disk is full., O disco está cheio., Диск заполнен.]
    disk_slow:
      message: [The disk did not respond in time., O disco não respondeu a tempo., Диск не ответил вовремя.]
    disk_failed:
      message: ["The disk reported an error: {error}.", "O disco informou um erro: {error}.", "Ошибка диска: {error}."]
    ledger_damaged:
      message: [The ledger file is damaged., O arquivo do livro de vendas está danificado., Файл журнала продаж повреждён.]
    ledger_too_new:
      message:
        - The ledger was written by a newer version of Forecourt. Update the integration.
        - O livro de vendas foi gravado por uma versão mais nova do Forecourt. Atualize a integração.
        - Журнал продаж записан более новой версией Forecourt. Обновите интеграцию.
    ledger_unavailable:
      message:
        - The ledger cannot be read, so nothing can be recorded. See Settings, System, Repairs.
        - Não é possível ler o livro de vendas, então nada pode ser registrado. Veja Configurações, Sistema, Reparos.
        - Журнал продаж не читается, поэтому записать ничего нельзя. См. «Настройки», «Система», «Устранение проблем».
  issues:
    ledger_failure:
      title: [Sales are not being recorded, As vendas não estão sendo registradas, Продажи не записываются]
      description:
        - "{cause}\n\nNothing was deleted. Sales wait in the equipment, and are collected once `ledger.db` in `{folder}` can be written again. Free some space, or restore the file from a backup. Pumps can still be stopped and locked down."
        - "{cause}\n\nNada foi apagado. As vendas aguardam no equipamento e serão coletadas quando for possível gravar de novo em `ledger.db`, em `{folder}`. Libere espaço ou restaure o arquivo de um backup. Ainda é possível parar e bloquear as bombas."
        - "{cause}\n\nНичего не удалено. Продажи хранятся в оборудовании и будут получены, когда запись в `ledger.db` в папке `{folder}` снова станет возможной. Освободите место или восстановите файл из резервной копии. Останавливать и блокировать колонки по-прежнему можно."

icons:
  services:
    get_sales: {service: mdi:receipt-text-outline}

services:
  get_sales:
    fields:
      start: {selector: {datetime: }}
      end: {selector: {datetime: }}
      device_id:
        selector:
          device:
            multiple: true
            entity:
              - {integration: forecourt, domain: sensor, device_class: monetary}
              - {integration: forecourt, domain: [select, number]}
      card: {selector: {text: }}
      after_id: {selector: {number: {min: 0, mode: box}}}
      limit: {default: 1000, selector: {number: {min: 1, max: 10000, mode: box}}}
      newest: {selector: {boolean: }}
