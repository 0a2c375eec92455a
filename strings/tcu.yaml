# The TCU desk reader.
translations:
  config:
    step:
      user:
        menu_options:
          tcu: &title
            - Companytec TCU card reader
            - Leitor de cartões Companytec TCU
            - Считыватель карт Companytec TCU
      tcu:
        title: *title
        description:
          - The USB desk reader, for enrolling cards with a tap.
          - O leitor USB de mesa, para cadastrar cartões por aproximação.
          - Настольный USB-считыватель для регистрации карт касанием.
        data:
          device: [Serial port, Porta serial, Последовательный порт]
        data_description:
          device:
            - The port that appears when the reader is plugged in.
            - A porta que aparece quando o leitor é conectado.
            - Порт, который появляется при подключении считывателя.
  options:
    step:
      settings:
        data:
          feed_tags: [Pass taps on as tags, Repassar as leituras como tags, Передавать касания как метки]
        data_description:
          feed_tags:
            - Home Assistant keeps every card it is shown as a tag, for good. Leave this off where the public can reach the reader.
            - O Home Assistant guarda para sempre cada cartão lido como uma tag. Deixe desativado se o público tiver acesso ao leitor.
            - Home Assistant навсегда сохраняет каждую поднесённую карту как метку. Не включайте, если считыватель доступен посетителям.
  selector:
    reader_mode:
      options:
        default: ["Default: send each card at once", "Padrão: envia cada cartão na hora", "Обычный: сразу передавать карту"]
        wait: ["Wait: hold a card until it is read", "Espera: guarda o cartão até a leitura", "Ожидание: хранить карту до запроса"]
        extended: ["Extended: add the card’s type", "Estendido: inclui o tipo do cartão", "Расширенный: добавлять тип карты"]
        standby: ["Standby: ignore cards", "Repouso: ignora os cartões", "Сон: не читать карты"]
        wake: ["Wake: end standby", "Despertar: sai do repouso", "Пробуждение: выйти из сна"]
  services:
    set_reader_mode:
      name: [Set reader mode, Definir modo do leitor, Задать режим считывателя]
      description:
        - Changes the desk reader’s mode, and sets it again whenever the reader is plugged in.
        - Muda o modo do leitor de mesa e o reaplica sempre que o leitor é conectado.
        - Меняет режим настольного считывателя и задаёт его заново при каждом подключении.
      fields:
        device_id:
          name: [Readers, Leitores, Считыватели]
          description: [One or more desk readers., Um ou mais leitores de mesa., Один или несколько считывателей.]
        mode:
          name: [Mode, Modo, Режим]
          description:
            - Wait and Extended combine. Default ends both.
            - Espera e Estendido se combinam. Padrão encerra os dois.
            - «Ожидание» и «Расширенный» сочетаются. «Обычный» отменяет оба.
  exceptions:
    reader_mode_refused:
      message:
        - The reader did not take that mode. Older firmware has no extended mode.
        - O leitor não aceitou esse modo. Firmwares antigos não têm o modo estendido.
        - Считыватель не принял этот режим. В старых прошивках нет расширенного режима.
    reader_in_standby:
      message:
        - "{name} is in standby and ignores cards. Wake it first."
        - "{name} está em repouso e ignora os cartões. Tire-o do repouso primeiro."
        - "{name} в режиме сна и не читает карты. Сначала выведите его из этого режима."
    reader_busy:
      message:
        - "{name} is already waiting for another card."
        - "{name} já está aguardando outro cartão."
        - "{name} уже ждёт другую карту."
    no_tap:
      message:
        - No card was tapped on {name} within {seconds} seconds. A card that lies on the reader must be lifted first.
        - Nenhum cartão foi aproximado de {name} em {seconds} segundos. Um cartão deixado sobre o leitor precisa ser retirado antes.
        - За {seconds} с к {name} не поднесли карту. Карту, которая лежит на считывателе, нужно сначала убрать.
    invalid_timeout:
      message:
        - The wait for a card must be above zero and at most {limit} seconds.
        - A espera pelo cartão deve ser maior que zero e de no máximo {limit} segundos.
        - Время ожидания карты должно быть больше нуля и не больше {limit} секунд.

icons:
  services:
    set_reader_mode: {service: mdi:nfc-search-variant}

services:
  set_reader_mode:
    fields:
      device_id:
        required: true
        selector:
          device: {multiple: true, filter: [{integration: forecourt, model: TCU}]}
      mode:
        required: true
        selector:
          select: {options: [default, wait, extended, standby, wake], translation_key: reader_mode}
