# Cards, on concentrators and shower managers alike.
shared:
  - &card_text
    name: [Card, Cartão, Карта]
    description:
      - Its 16-character number, or the reference from a card event.
      - O número de 16 caracteres, ou a referência de um evento de cartão.
      - Номер из 16 символов или ссылка из события карты.
  - &name_text
    name: [Name, Nome, Имя]
    description:
      - Shown on sales and events, with the last four digits.
      - Aparece nas vendas e nos eventos, com os quatro últimos dígitos.
      - Показывается в продажах и событиях вместе с четырьмя последними знаками.
  - &anywhere_text
    name: &devices_name [Devices, Dispositivos, Устройства]
    description:
      - Concentrators and shower managers. Leave empty for the whole station.
      - Concentradores e gerenciadores de duchas. Deixe vazio para o posto inteiro.
      - Концентраторы и контроллеры душевых. Оставьте пустым для всей станции.
  - &terms_text
    device_id:
      name: *devices_name
      description:
        - Concentrators, shower managers or single showers. Leave empty to record only the name.
        - Concentradores, gerenciadores de duchas ou duchas específicas. Deixe vazio para registrar só o nome.
        - Концентраторы, контроллеры душевых или отдельные душевые. Оставьте пустым, чтобы записать только имя.
    role:
      name: [Role, Função, Роль]
      description:
        - For pumps. A new card is an attendant’s unless given.
        - Para bombas. Por padrão, um cartão novo é de frentista.
        - Для колонок. По умолчанию новая карта считается картой оператора.
    shifts:
      name: [Shifts, Turnos, Смены]
      description:
        - For pumps. Up to two, such as “08:00-12:00, 13:00-18:00” or “night”; or “always”.
        - Para bombas. Até dois, como “08:00-12:00, 13:00-18:00” ou “noite”; ou “sempre”.
        - Для колонок. Не более двух, например «08:00-12:00, 13:00-18:00» или «ночь»; либо «всегда».
    releases_pumps:
      name: [Releases pumps, Libera bombas, Разрешает отпуск]
      description:
        - Whether the card starts a pump by itself. Unless given, only attendant, manager and master cards do.
        - Se o cartão libera a bomba sozinho. Por padrão, só os de frentista, gerente e mestre liberam.
        - Запускает ли карта колонку сама. По умолчанию это могут только карты оператора, менеджера и мастера.
    duration:
      name: [Duration, Duração, Длительность]
      description:
        - Required for showers. How long the water runs.
        - Obrigatória para duchas. Por quanto tempo a água corre.
        - Обязательна для душа. Сколько идёт вода.
    uses:
      name: [Uses, Usos, Число использований]
      description:
        - For showers. Once unless given; 0 is without limit.
        - Para duchas. O padrão é uma vez; 0 significa sem limite.
        - Для душа. По умолчанию один раз; 0 — без ограничений.
    delay:
      name: [Delay, Espera, Задержка]
      description:
        - For showers. The wait before the water starts, 15 seconds unless given.
        - Para duchas. A espera antes de a água ligar. O padrão é 15 segundos.
        - Для душа. Пауза перед включением воды, по умолчанию 15 секунд.
  - &confirm_text
    name: [Confirm, Confirmar, Подтвердить]
    description: [Nothing happens without it., Nada acontece sem isto., Без подтверждения ничего не произойдёт.]
  - &companytec {multiple: true, filter: [{integration: forecourt, manufacturer: Companytec}]}
  - &controllers {selector: {device: *companytec}}
  - &devices
    selector:
      device:
        multiple: true
        filter:
          - {integration: forecourt, manufacturer: Companytec}
          - {integration: forecourt, model: GDC01}
  - &card {required: true, selector: {text: }}
  - &terms
    role:
      selector:
        select:
          options: [attendant, customer, vehicle, manager, car_wash, master]
          translation_key: card_role
    shifts: {selector: {text: }}
    releases_pumps: {selector: {boolean: }}
    duration: {selector: {duration: }}
    uses: {default: 1, selector: {number: {min: 0, max: 255, mode: box}}}
    delay: {selector: {duration: }}
  - &one_card
    fields: {card: *card, device_id: *controllers}
  - &confirm {required: true, selector: {boolean: }}

translations:
  entity:
    event:
      card:
        name: [Card, Cartão, Карта]
        state_attributes:
          event_type:
            state:
              card: [Card shown, Cartão lido, Карта поднесена]
          card: {name: [Card, Cartão, Карта]}
          reference: {name: [Reference, Referência, Ссылка]}
          name: {name: [Name, Nome, Имя]}
          registered: {name: [Registered, Cadastrado, Зарегистрирована]}
          blocked: {name: [Blocked, Bloqueado, Заблокирована]}
          device_id: {name: [Device, Dispositivo, Устройство]}
          nozzle_device_id: {name: [Nozzle device, Dispositivo do bico, Устройство пистолета]}
          pump: {name: [Pump, Bomba, Колонка]}
          nozzle: {name: [Nozzle, Bico, Пистолет]}
          dsfid: {name: [DSFID, DSFID, DSFID]}
          protocol: {name: [Protocol, Protocolo, Протокол]}
  selector:
    card_role:
      options:
        attendant: [Attendant, Frentista, Оператор]
        customer: [Customer, Cliente, Клиент]
        vehicle: [Vehicle, Veículo, Автомобиль]
        manager: [Manager, Gerente, Менеджер]
        car_wash: [Car wash, Lavagem, Мойка]
        master: [Master, Mestre, Мастер]
    code_page:
      options:
        windows-1252: [Western (Windows-1252), Ocidental (Windows-1252), Западная (Windows-1252)]
        windows-1251: [Cyrillic (Windows-1251), Cirílico (Windows-1251), Кириллица (Windows-1251)]
  services:
    register_card:
      name: [Register card, Cadastrar cartão, Зарегистрировать карту]
      description:
        - Names a card and stores it on the devices. A card that is there already is updated.
        - Dá nome a um cartão e o grava nos dispositivos. Um cartão já gravado é atualizado.
        - Даёт карте имя и записывает её в устройства. Уже записанная карта обновляется.
      fields: {<<: *terms_text, card: *card_text, name: *name_text}
    enroll_card:
      name: [Enrol card, Cadastrar por aproximação, Зарегистрировать касанием]
      description:
        - Waits for a tap on the desk reader, and registers that card.
        - Aguarda um cartão no leitor de mesa e o cadastra.
        - Ждёт, пока к настольному считывателю приложат карту, и регистрирует её.
      fields:
        <<: *terms_text
        name: *name_text
        reader:
          name: [Reader, Leitor, Считыватель]
          description: [The desk reader to tap on., O leitor de mesa a usar., К какому считывателю поднесут карту.]
        timeout:
          name: [Time to tap, Tempo de espera, Время ожидания]
          description:
            - 30 seconds unless given, and at most 5 minutes.
            - O padrão é 30 segundos, e o máximo, 5 minutos.
            - По умолчанию 30 секунд, не более 5 минут.
    import_cards:
      name: [Import cards, Importar cartões, Импортировать карты]
      description:
        - Registers the cards in a CSV file, if every row is right. Empty cells take the values given here.
        - Cadastra os cartões de um arquivo CSV, se todas as linhas estiverem certas. Células vazias recebem os valores informados aqui.
        - Регистрирует карты из файла CSV, если все строки верны. Для пустых ячеек берутся указанные здесь значения.
      fields:
        <<: *terms_text
        path:
          name: [File, Arquivo, Файл]
          description:
            - A file of up to 4 MB in a folder that Home Assistant allows, such as /media/cards.csv.
            - Um arquivo de até 4 MB em uma pasta permitida pelo Home Assistant, como /media/cartoes.csv.
            - Файл до 4 МБ в папке, разрешённой в Home Assistant, например /media/cards.csv.
        encoding:
          name: [Code page, Codificação, Кодировка]
          description:
            - Needed only if the import asks for it.
            - Só é necessária se a importação pedir.
            - Нужна, только если импорт её запросит.
    block_card:
      name: [Block card, Bloquear cartão, Заблокировать карту]
      description:
        - Makes the devices refuse a card until it is unblocked.
        - Faz os dispositivos recusarem um cartão até ele ser desbloqueado.
        - Устройства не принимают карту, пока её не разблокируют.
      fields: &one_card_text {card: *card_text, device_id: *anywhere_text}
    unblock_card:
      name: [Unblock card, Desbloquear cartão, Разблокировать карту]
      description:
        - Lets a blocked card work again.
        - Faz um cartão bloqueado voltar a funcionar.
        - Заблокированная карта снова начинает действовать.
      fields: *one_card_text
    remove_card:
      name: [Remove card, Remover cartão, Удалить карту]
      description:
        - Deletes a card from the devices. Its past sales keep its name.
        - Apaga um cartão dos dispositivos. As vendas passadas mantêm o nome.
        - Удаляет карту из устройств. В прошлых продажах её имя сохраняется.
      fields: *one_card_text
    list_cards:
      name: [List cards, Listar cartões, Список карт]
      description:
        - Returns the cards with their full numbers, their names and where they are stored.
        - Retorna os cartões com os números completos, os nomes e onde estão gravados.
        - Возвращает карты с полными номерами, именами и местами записи.
      fields:
        device_id: *anywhere_text
        refresh:
          name: [Read again, Ler de novo, Перечитать]
          description:
            - Reads a concentrator’s whole memory again, which can take many minutes.
            - Lê de novo toda a memória do concentrador, o que pode levar muitos minutos.
            - Заново читает всю память концентратора. Это может занять много минут.
    clear_blacklist:
      name: [Clear blacklist, Limpar lista de bloqueio, Очистить чёрный список]
      description:
        - Unblocks every card on a concentrator, also those that a till blocked.
        - Desbloqueia todos os cartões de um concentrador, inclusive os bloqueados pelo PDV.
        - Разблокирует все карты концентратора, в том числе заблокированные кассой.
      fields:
        device_id:
          name: [Concentrators, Concentradores, Концентраторы]
          description: [One or more concentrators., Um ou mais concentradores., Один или несколько концентраторов.]
        confirm: *confirm_text
    erase_memory:
      name: [Erase memory, Apagar memória, Стереть память]
      description:
        - Deletes every card of a concentrator. A shower manager loses its cards, its codes and its settings.
        - Apaga todos os cartões de um concentrador. Um gerenciador de duchas perde os cartões, os códigos e as configurações.
        - Удаляет все карты концентратора. Контроллер душевых теряет карты, коды и настройки.
      fields:
        device_id:
          name: *devices_name
          description:
            - Concentrators and shower managers.
            - Concentradores e gerenciadores de duchas.
            - Концентраторы и контроллеры душевых.
        confirm: *confirm_text
    set_card_sensor:
      name: [Set card sensor, Definir sensor de cartão, Настроить датчик карт]
      description:
        - Turns the card sensor of a concentrator’s pumps on or off.
        - Liga ou desliga o sensor de cartão das bombas de um concentrador.
        - Включает или выключает датчик карт на колонках концентратора.
      fields:
        device_id:
          name: [Pumps, Bombas, Колонки]
          description: [Pumps of a concentrator., Bombas de um concentrador., Колонки концентратора.]
        enabled:
          name: [Reads cards, Lê cartões, Читает карты]
          description:
            - While it is on, a stored card can release the pump.
            - Enquanto estiver ligado, um cartão gravado pode liberar a bomba.
            - Пока датчик включён, записанная карта может запустить колонку.
  exceptions:
    no_card_memory:
      message:
        - "{name} cannot store cards."
        - "{name} não grava cartões."
        - "{name} не хранит карты."
    cards_need_controller:
      message:
        - A card works at every pump of a concentrator. Choose the concentrator instead of {name}.
        - Um cartão vale em todas as bombas do concentrador. Escolha o concentrador em vez de {name}.
        - Карта действует на всех колонках концентратора. Выберите концентратор, а не {name}.
    needs_name_or_device:
      message:
        - Choose the devices to store the card on, or give it a name.
        - Escolha os dispositivos em que gravar o cartão, ou dê um nome a ele.
        - Выберите устройства для записи карты или укажите её имя.
    name_too_long:
      message:
        - A card’s name has at most {limit} characters.
        - O nome de um cartão tem no máximo {limit} caracteres.
        - В имени карты не более {limit} символов.
    name_holds_number:
      message:
        - Names are shown to everybody, so a name must not contain the card’s number.
        - Os nomes aparecem para todos, então o nome não pode conter o número do cartão.
        - Имена видны всем, поэтому в имени не должно быть номера карты.
    invalid_role:
      message:
        - The role must be attendant, customer, vehicle, manager, car wash or master.
        - A função deve ser frentista, cliente, veículo, gerente, lavagem ou mestre.
        - "Допустимые роли: оператор, клиент, автомобиль, менеджер, мойка, мастер."
    invalid_shifts:
      message:
        - Give one or two shifts, as hours such as 08:00-12:00 or as morning, afternoon or night; or “always”.
        - Informe um ou dois turnos, como 08:00-12:00 ou manhã, tarde ou noite; ou “sempre”.
        - Укажите одну или две смены часами, например 08:00-12:00, или словами утро, день, ночь; либо «всегда».
    reference_expired:
      message:
        - A card reference works for {minutes} minutes, and this one no longer does. Show the card again.
        - Uma referência de cartão vale por {minutes} minutos, e esta não vale mais. Aproxime o cartão de novo.
        - Ссылка на карту действует {minutes} мин, и эта уже недействительна. Поднесите карту ещё раз.
    card_blocked:
      message:
        - Card {card} is blocked. Unblock it first.
        - O cartão {card} está bloqueado. Desbloqueie-o primeiro.
        - Карта {card} заблокирована. Сначала разблокируйте её.
    card_not_found:
      message:
        - Card {card} is not stored there.
        - O cartão {card} não está gravado ali.
        - Карта {card} там не записана.
    cards_being_read:
      message:
        - The concentrator’s cards are still being read, {done} of {total} so far. That goes on by itself; try again when it has had time.
        - Os cartões do concentrador ainda estão sendo lidos, {done} de {total} até agora. A leitura continua sozinha; tente de novo mais tarde.
        - "Карты концентратора ещё читаются: {done} из {total}. Чтение продолжится само, повторите позже."
    memory_full:
      message:
        - The device answers but stores nothing more, so its memory seems to be full. Remove cards or codes, or erase it.
        - O dispositivo responde, mas não grava mais nada, então a memória parece estar cheia. Remova cartões ou códigos, ou apague-a.
        - Устройство отвечает, но больше ничего не записывает. Похоже, память заполнена. Удалите карты или коды либо сотрите её.
    blacklist_full:
      message:
        - The card is not blocked, because the concentrator’s blacklist is full ({limit} cards). Remove this card, or one that is blocked.
        - O cartão não foi bloqueado, pois a lista de bloqueio do concentrador está cheia ({limit} cartões). Remova este cartão, ou um dos bloqueados.
        - "Карта не заблокирована: чёрный список концентратора заполнен ({limit} карт). Удалите эту карту или одну из заблокированных."
    blacklist_refused:
      message:
        - The concentrator refused to change its blacklist.
        - O concentrador se recusou a alterar a lista de bloqueio.
        - Концентратор отказался изменить чёрный список.
    removal_unconfirmed:
      message:
        - The device was told to delete it, but still holds it.
        - O dispositivo recebeu a ordem de apagar, mas o registro continua lá.
        - Устройство получило команду удаления, но запись осталась.
    erase_unconfirmed:
      message:
        - The device did not confirm that its memory was erased.
        - O dispositivo não confirmou que a memória foi apagada.
        - Устройство не подтвердило, что память стёрта.
    path_not_allowed:
      message:
        - Home Assistant may not read {path}. Put the file in the media folder, or list its folder under allowlist_external_dirs.
        - O Home Assistant não pode ler {path}. Coloque o arquivo na pasta de mídia ou inclua a pasta dele em allowlist_external_dirs.
        - Home Assistant запрещено читать {path}. Поместите файл в папку media или добавьте его папку в allowlist_external_dirs.
    file_unreadable:
      message:
        - There is no file that can be read at {path}.
        - Não há um arquivo legível em {path}.
        - По пути {path} нет файла, доступного для чтения.
    file_too_large:
      message:
        - The file is larger than {limit} MB.
        - O arquivo tem mais de {limit} MB.
        - Файл больше {limit} МБ.
    file_too_many_cards:
      message:
        - The file has more than {limit} cards.
        - O arquivo tem mais de {limit} cartões.
        - В файле больше {limit} карт.
    file_not_csv:
      message:
        - The file is not CSV text, or is damaged. Save it as “CSV UTF-8”.
        - O arquivo não é um texto CSV, ou está danificado. Salve-o como “CSV UTF-8”.
        - Файл не является текстом CSV или повреждён. Сохраните его как «CSV UTF-8».
    file_encoding_unclear:
      message:
        - The letters from row {row} on do not show which code page the file has. Save it as “CSV UTF-8”, or choose the code page (encoding).
        - As letras a partir da linha {row} não revelam a codificação do arquivo. Salve-o como “CSV UTF-8” ou escolha a codificação (encoding).
        - По буквам начиная со строки {row} нельзя определить кодировку. Сохраните файл как «CSV UTF-8» или выберите кодировку (encoding).
    file_has_no_header:
      message:
        - The file needs a row of column names near its top, one of which is “card”.
        - O arquivo precisa de uma linha com os nomes das colunas no início, e uma delas deve ser “cartão”.
        - В начале файла нужна строка с названиями столбцов, среди которых есть «карта».
    file_column_twice:
      message:
        - Two columns in row {row} mean the same. Rename or delete one.
        - Duas colunas na linha {row} têm o mesmo significado. Renomeie ou apague uma.
        - Два столбца в строке {row} означают одно и то же. Переименуйте или удалите один.
    file_bad_quotes:
      message:
        - Row {row} has a quotation mark that is not closed properly.
        - A linha {row} tem aspas que não foram fechadas corretamente.
        - В строке {row} неверно закрыты кавычки.
    file_has_no_cards:
      message:
        - The file has no cards.
        - O arquivo não tem cartões.
        - В файле нет карт.
    file_has_errors:
      message:
        - "Nothing was imported. Rows with errors: {count}. Their numbers are in brackets.\n{rows}"
        - "Nada foi importado. Linhas com erro: {count}. Os números delas estão entre colchetes.\n{rows}"
        - "Ничего не импортировано. Строк с ошибками: {count}. Их номера указаны в скобках.\n{rows}"
    card_in_scientific_notation:
      message:
        - The spreadsheet turned the card number into something like 1.2E+15, and its digits are lost. Format the column as text and type it again.
        - A planilha transformou o número do cartão em algo como 1,2E+15, e os dígitos se perderam. Formate a coluna como texto e digite-o de novo.
        - Таблица превратила номер карты в число вида 1,2E+15, и цифры потеряны. Задайте столбцу текстовый формат и введите номер заново.
    row_too_long:
      message:
        - There are more cells than columns. Put text that holds a comma or a semicolon in quotes.
        - Há mais células que colunas. Use aspas em textos com vírgula ou ponto e vírgula.
        - Ячеек больше, чем столбцов. Текст с запятой или точкой с запятой нужно взять в кавычки.
    row_repeats_card:
      message:
        - Row {row} has the same card with other details.
        - A linha {row} tem o mesmo cartão com outros dados.
        - В строке {row} та же карта с другими данными.
    row_bad_number:
      message:
        - Minutes must be a number such as 5 or 2.5, and uses a whole number.
        - Os minutos devem ser um número como 5 ou 2,5, e os usos um número inteiro.
        - Минуты задаются числом, например 5 или 2,5, а использования — целым числом.
    import_stopped:
      message:
        - "The import stopped at row {row}, after {done} cards. Running it again makes no duplicates. Cause: {cause}"
        - "A importação parou na linha {row}, após {done} cartões. Repeti-la não cria duplicatas. Causa: {cause}"
        - "Импорт остановлен на строке {row}, обработано карт: {done}. Повторный запуск не создаст дубликатов. Причина: {cause}"

icons:
  entity:
    event:
      card: {default: mdi:card-account-details-outline}
  services:
    register_card: {service: mdi:card-plus-outline}
    enroll_card: {service: mdi:nfc-tap}
    import_cards: {service: mdi:file-import-outline}
    block_card: {service: mdi:card-off-outline}
    unblock_card: {service: mdi:credit-card-check-outline}
    remove_card: {service: mdi:card-remove-outline}
    list_cards: {service: mdi:card-multiple-outline}
    clear_blacklist: {service: mdi:playlist-remove}
    erase_memory: {service: mdi:delete-forever-outline}
    set_card_sensor: {service: mdi:nfc-variant}

services:
  register_card:
    fields:
      <<: [*terms, {card: *card, device_id: *devices, name: {selector: {text: }}}]
  enroll_card:
    fields:
      <<:
        - *terms
        - reader:
            required: true
            selector:
              device: {filter: [{integration: forecourt, model: TCU}]}
          device_id: *devices
          name: {selector: {text: }}
      timeout: {selector: {duration: }}
  import_cards:
    fields:
      <<: [*terms, {path: {required: true, selector: {text: }}, device_id: *devices}]
      encoding:
        selector:
          select: {options: [windows-1252, windows-1251], translation_key: code_page}
  block_card: *one_card
  unblock_card: *one_card
  remove_card: *one_card
  list_cards:
    fields:
      device_id: *controllers
      refresh: {selector: {boolean: }}
  clear_blacklist:
    fields:
      device_id:
        required: true
        selector:
          device:
            <<: *companytec
            entity: [{integration: forecourt, domain: sensor, device_class: monetary}]
      confirm: *confirm
  erase_memory:
    fields:
      device_id: {required: true, <<: *controllers}
      confirm: *confirm
  set_card_sensor:
    fields:
      device_id:
        required: true
        selector:
          device:
            multiple: true
            entity: [{integration: forecourt, domain: select}]
      enabled: {required: true, selector: {boolean: }}
