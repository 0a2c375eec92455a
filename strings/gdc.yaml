# The GDC01 shower manager, its showers and their codes.
shared:
  - &showers_text
    name: [Showers, Duchas, Душевые]
    description:
      - Showers, or the shower manager for all of them.
      - Duchas, ou o gerenciador de duchas para todas.
      - Отдельные душевые или их контроллер, если нужны все.
  - &shower_or_controller [{integration: forecourt, model: GDC01}]
  - &showers
    required: true
    selector:
      device: {multiple: true, filter: *shower_or_controller}
  - &shower {name: [Shower, Ducha, Душ]}

translations:
  config:
    step:
      user:
        menu_options:
          gdc: &title
            - Companytec GDC01 shower manager
            - Gerenciador de duchas Companytec GDC01
            - Контроллер душевых Companytec GDC01
      gdc:
        title: *title
        description:
          - Eight showers or car-wash bays, started by a code or a card.
          - Oito duchas ou boxes de lavagem, acionados por código ou cartão.
          - Восемь душевых или постов мойки, которые включаются кодом или картой.
        data:
          host: [Host, Host, Хост]
          port: [Port, Porta, Порт]
          allow_silent:
            - Add it even if it does not answer
            - Adicionar mesmo que não responda
            - Добавить, даже если не отвечает
        data_description:
          host:
            - Its IP address or host name. It leaves the factory as 192.168.0.95.
            - O endereço IP ou o nome de host. Ele sai de fábrica como 192.168.0.95.
            - IP-адрес или имя хоста. Заводской адрес — 192.168.0.95.
          port:
            - It listens on 888.
            - Ele atende na porta 888.
            - Контроллер использует порт 888.
          allow_silent:
            - For firmware that cannot report its status. The switches then show what they were last told.
            - Para firmware que não informa o estado. Os interruptores mostram então o último comando.
            - Для прошивок, которые не сообщают состояние. Переключатели тогда показывают последнюю команду.
    error:
      showers_silent:
        - "{target} takes the connection but does not answer. Some GDC01 firmware is like that. If you are sure of the address, turn on “Add it even if it does not answer”."
        - "{target} aceita a conexão, mas não responde. Alguns firmwares do GDC01 são assim. Se tiver certeza do endereço, ative “Adicionar mesmo que não responda”."
        - "{target} принимает подключение, но не отвечает. Так ведут себя некоторые прошивки GDC01. Если адрес верен, включите «Добавить, даже если не отвечает»."
  entity:
    switch:
      shower:
        state:
          "on": [Released, Liberada, Разблокирован]
          "off": [Blocked, Bloqueada, Заблокирован]
    sensor:
      shower_status:
        name: [Status, Estado, Состояние]
        state:
          free: [Free, Livre, Свободен]
          starting: [Starting, Iniciando, Запускается]
          running: [Running, Em uso, Работает]
          blocked: [Blocked, Bloqueada, Заблокирован]
        state_attributes:
          shower: *shower
          lock_reasons: {name: [Locked down for, Motivos do bloqueio geral, Причины блокировки]}
      shower_ends_at:
        name: [Ends at, Termina às, Время окончания]
    event:
      shower_session:
        name: [Session, Sessão, Сеанс]
        state_attributes:
          event_type:
            state:
              started: [Started, Iniciada, Начался]
              ended: [Ended, Encerrada, Закончился]
          shower: *shower
          card: {name: [Card, Cartão, Карта]}
  services:
    block_shower:
      name: [Block shower, Bloquear ducha, Заблокировать душ]
      description:
        - Makes showers refuse codes and cards. One that is running may run to its end.
        - Faz as duchas recusarem códigos e cartões. Uma ducha em uso pode continuar até o fim.
        - Душ перестаёт принимать коды и карты. Начатый сеанс может продолжиться до конца.
      fields:
        device_id: *showers_text
    release_shower:
      name: [Release shower, Liberar ducha, Разблокировать душ]
      description:
        - Lets showers take codes and cards. It does not start the water.
        - Deixa as duchas aceitarem códigos e cartões. Não liga a água.
        - Душ снова принимает коды и карты. Вода при этом не включается.
      fields:
        device_id: *showers_text
    create_shower_code:
      name: [Create shower code, Criar código de ducha, Создать код для душа]
      description:
        - Stores a six-digit code for the keypad, and returns it.
        - Grava um código de seis dígitos para o teclado e o retorna.
        - Записывает шестизначный код для клавиатуры и возвращает его.
      fields:
        device_id:
          name: [Shower, Ducha, Душ]
          description:
            - One shower, or the shower manager for any of them.
            - Uma ducha, ou o gerenciador de duchas para qualquer uma.
            - Один душ или контроллер душевых, если подойдёт любой.
        duration:
          name: [Duration, Duração, Длительность]
          description:
            - How long the water runs, up to 255 minutes.
            - Por quanto tempo a água corre, até 255 minutos.
            - Сколько идёт вода, не более 255 минут.
        uses:
          name: [Uses, Usos, Число использований]
          description:
            - How many times it works, once unless given. 0 is without limit.
            - Quantas vezes funciona. O padrão é uma vez; 0 significa sem limite.
            - Сколько раз действует, по умолчанию один. 0 — без ограничений.
        delay:
          name: [Delay, Espera, Задержка]
          description:
            - The wait before the water starts, 15 seconds unless given.
            - A espera antes de a água ligar. O padrão é 15 segundos.
            - Пауза перед включением воды, по умолчанию 15 секунд.
        code:
          name: [Code, Código, Код]
          description:
            - Six digits. Leave empty for a random code.
            - Seis dígitos. Deixe vazio para um código aleatório.
            - Шесть цифр. Оставьте пустым, чтобы получить случайный код.
    cancel_shower_code:
      name: [Cancel shower code, Cancelar código de ducha, Отменить код для душа]
      description:
        - Deletes a code from the shower manager.
        - Apaga um código do gerenciador de duchas.
        - Удаляет код из контроллера душевых.
      fields:
        device_id: *showers_text
        code:
          name: [Code, Código, Код]
          description: [Its six digits., Os seis dígitos., Шесть цифр кода.]
    list_shower_codes:
      name: [List shower codes, Listar códigos de ducha, Список кодов для душа]
      description:
        - Returns the stored codes, with their time and remaining uses.
        - Retorna os códigos gravados, com o tempo e os usos restantes.
        - Возвращает записанные коды с их временем и остатком использований.
      fields:
        device_id: *showers_text
  exceptions:
    shower_locked_down:
      message:
        - Shower {shower} is locked down ({reasons}). Release the lock-down first.
        - A ducha {shower} está em bloqueio geral ({reasons}). Libere o bloqueio geral primeiro.
        - Душ {shower} под аварийной блокировкой ({reasons}). Сначала снимите её.
    shower_not_confirmed:
      message:
        - Shower {shower} took the command, but its status says otherwise.
        - A ducha {shower} aceitou o comando, mas o estado dela diz o contrário.
        - Душ {shower} принял команду, но его состояние не изменилось.
    no_such_shower:
      message:
        - There is no shower {shower}.
        - Não existe a ducha {shower}.
        - Душа с номером {shower} нет.
    one_shower_or_any:
      message:
        - Choose one shower, or the shower manager for any of them.
        - Escolha uma ducha, ou o gerenciador de duchas para qualquer uma.
        - Выберите один душ или контроллер душевых, если подойдёт любой.
    needs_duration:
      message:
        - A shower needs a duration.
        - Informe a duração do banho.
        - Для душа нужно указать длительность.
    invalid_duration:
      message:
        - A shower lasts from 1 second to {limit} minutes.
        - Um banho dura de 1 segundo a {limit} minutos.
        - Длительность душа — от 1 секунды до {limit} минут.
    invalid_uses:
      message:
        - The number of uses goes from 1 to {limit}, or is 0 for no limit.
        - O número de usos vai de 1 a {limit}, ou 0 para uso ilimitado.
        - Число использований — от 1 до {limit} или 0, если без ограничений.
    invalid_delay:
      message:
        - The delay goes from 0 to {limit} seconds.
        - A espera vai de 0 a {limit} segundos.
        - Задержка — от 0 до {limit} секунд.
    invalid_code:
      message:
        - A code has six digits, not all zeros. In YAML, put it in quotes to keep its leading zeros.
        - Um código tem seis dígitos, nem todos zeros. Em YAML, use aspas para manter os zeros à esquerda.
        - Код состоит из шести цифр, и не все они нули. В YAML берите его в кавычки, чтобы сохранить нули в начале.
    code_exists:
      message:
        - That code is already stored. Cancel it first, or choose another.
        - Esse código já está gravado. Cancele-o primeiro ou escolha outro.
        - Такой код уже записан. Сначала отмените его или выберите другой.
    code_not_found:
      message:
        - That code is not stored. It may have been used up.
        - Esse código não está gravado. Talvez já tenha sido usado.
        - Такого кода нет. Возможно, он уже использован.
    cannot_list:
      message:
        - This shower manager’s firmware cannot list its codes.
        - O firmware deste gerenciador de duchas não lista os códigos.
        - Прошивка этого контроллера душевых не выдаёт список кодов.
    list_failed:
      message:
        - The shower manager’s list was damaged or ended in an error. Try again.
        - A lista do gerenciador de duchas veio danificada ou terminou em erro. Tente de novo.
        - Список от контроллера душевых повреждён или оборвался с ошибкой. Повторите попытку.
    store_unconfirmed:
      message:
        - The shower manager did not confirm it, so it may or may not be stored. Its memory may be full.
        - O gerenciador de duchas não confirmou, então pode ter gravado ou não. A memória pode estar cheia.
        - Контроллер душевых не подтвердил запись, и неизвестно, выполнена ли она. Возможно, память заполнена.
    card_looks_like_code:
      message:
        - A shower manager would take a card that begins with 0000 for a keypad code.
        - O gerenciador de duchas confundiria um cartão que começa com 0000 com um código de teclado.
        - Контроллер душевых примет карту, номер которой начинается с 0000, за код клавиатуры.

icons:
  entity:
    switch:
      shower: {default: mdi:shower-head, state: {"off": mdi:water-off}}
    sensor:
      shower_status:
        default: mdi:shower-head
        state: {starting: mdi:timer-sand, running: mdi:shower, blocked: mdi:water-off}
      shower_ends_at: {default: mdi:timer-outline}
    event:
      shower_session: {default: mdi:shower}
  services:
    block_shower: {service: mdi:water-off}
    release_shower: {service: mdi:shower-head}
    create_shower_code: {service: mdi:dialpad}
    cancel_shower_code: {service: mdi:close-circle-outline}
    list_shower_codes: {service: mdi:format-list-numbered}

services:
  block_shower: {fields: {device_id: *showers}}
  release_shower: {fields: {device_id: *showers}}
  create_shower_code:
    fields:
      device_id:
        required: true
        selector:
          device: {filter: *shower_or_controller}
      duration: {required: true, selector: {duration: }}
      uses: {default: 1, selector: {number: {min: 0, max: 255, mode: box}}}
      delay: {selector: {duration: }}
      code: {selector: {text: }}
  cancel_shower_code:
    fields:
      device_id: *showers
      code: {required: true, selector: {text: }}
  list_shower_codes: {fields: {device_id: *showers}}
