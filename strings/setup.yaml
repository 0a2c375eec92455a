# The steps that every make's set-up shares, and failures of the link.
shared:
  - &cannot_connect
    - Could not reach {target}. Check the address, the cable and that the equipment is on.
    - Não foi possível conectar a {target}. Verifique o endereço, o cabo e se o equipamento está ligado.
    - Не удалось связаться с {target}. Проверьте адрес, кабель и питание оборудования.
  - &connection_refused
    - "{target} refused the connection. Check the port number, and that no other program occupies that port."
    - "{target} recusou a conexão. Verifique o número da porta e se outro programa não a está ocupando."
    - "{target} отклоняет подключение. Проверьте номер порта и не занят ли он другой программой."
  - &host_not_found
    - The host name in {target} was not found. Check its spelling, or use the IP address.
    - O nome do host em {target} não foi encontrado. Confira a grafia ou use o endereço IP.
    - Имя хоста в {target} не найдено. Проверьте написание или укажите IP-адрес.
  - &port_missing
    - The serial port {target} does not exist. Check that the adapter is plugged in.
    - A porta serial {target} não existe. Verifique se o adaptador está conectado.
    - Последовательный порт {target} не существует. Проверьте, подключён ли адаптер.
  - &port_denied
    - Home Assistant has no permission to open {target}.
    - O Home Assistant não tem permissão para abrir {target}.
    - У Home Assistant нет прав на открытие {target}.
  - &port_busy
    - The serial port {target} is in use by another program or integration.
    - A porta serial {target} está em uso por outro programa ou integração.
    - Последовательный порт {target} занят другой программой или интеграцией.
  - &port_invalid
    - “{target}” is not a serial port, nor a port address with a host and a port number.
    - “{target}” não é uma porta serial nem um endereço de porta com host e número de porta.
    - «{target}» не является ни последовательным портом, ни адресом с хостом и номером порта.
  - &no_reply
    - "{target} does not answer. Check the wiring, the speed, and that this is the right kind of equipment."
    - "{target} não responde. Verifique a fiação, a velocidade e se este é o tipo certo de equipamento."
    - "{target} не отвечает. Проверьте подключение, скорость и тип оборудования."
  - &unexpected_reply
    - "{target} answers in another protocol. It may be another kind of device, or the speed may be wrong."
    - "{target} responde em outro protocolo. Pode ser outro tipo de dispositivo, ou a velocidade pode estar errada."
    - "{target} отвечает по другому протоколу. Возможно, это другое устройство или неверная скорость."
  - &link_lost
    - The connection to {target} closed before the answer came. Check what the equipment did before trying again.
    - A conexão com {target} caiu antes da resposta. Confira o que o equipamento fez antes de tentar de novo.
    - Соединение с {target} закрылось до ответа. Прежде чем повторять, проверьте, что сделало оборудование.
  - &not_connected
    - There is no connection to {target}.
    - Não há conexão com {target}.
    - Нет соединения с {target}.
  - &unknown
    - An unexpected error occurred. The log has the details.
    - Ocorreu um erro inesperado. Os detalhes estão no log.
    - Произошла непредвиденная ошибка. Подробности в журнале сервера.

translations:
  config:
    initiate_flow:
      user: [Add equipment, Adicionar equipamento, Добавить оборудование]
    step:
      user:
        title: [Add equipment, Adicionar equipamento, Добавить оборудование]
        description:
          - What do you want to connect? Adding it only reads; it changes nothing on the equipment.
          - O que você quer conectar? Ao adicionar, os dados são apenas lidos; nada muda no equipamento.
          - Что нужно подключить? При добавлении данные только читаются, в оборудовании ничего не меняется.
    progress:
      looking:
        - Finding out what is connected. A large station or a scan of all addresses can take two minutes.
        - Descobrindo o que está conectado. Um posto grande ou a varredura de todos os endereços pode levar dois minutos.
        - Идёт поиск подключённого оборудования. На большой станции или при опросе всех адресов это займёт до двух минут.
    error:
      cannot_connect: *cannot_connect
      connection_refused: *connection_refused
      host_not_found: *host_not_found
      port_missing: *port_missing
      port_denied: *port_denied
      port_busy: *port_busy
      port_invalid: *port_invalid
      no_reply: *no_reply
      unexpected_reply: *unexpected_reply
      link_lost: *link_lost
      not_connected: *not_connected
      unknown: *unknown
      invalid_host:
        - That is not a host name or an IP address.
        - Isso não é um nome de host nem um endereço IP.
        - Это не имя хоста и не IP-адрес.
    abort:
      already_configured:
        - This equipment has already been added.
        - Este equipamento já foi adicionado.
        - Это оборудование уже добавлено.
      already_in_progress:
        - This equipment is already being added.
        - Este equipamento já está sendo adicionado.
        - Это оборудование уже добавляется.
      another_unit:
        - The unit at this address has another serial number. Add it as new equipment, so that its sales stay apart.
        - A unidade neste endereço tem outro número de série. Adicione-a como um novo equipamento, para que as vendas fiquem separadas.
        - У устройства по этому адресу другой серийный номер. Добавьте его как новое, чтобы продажи учитывались отдельно.
      reconfigure_successful:
        - The connection was updated.
        - A conexão foi atualizada.
        - Параметры подключения обновлены.
  options:
    step:
      init:
        title: [Options, Opções, Параметры]
        menu_options:
          pumps: [Fuels and pumps, Combustíveis e bombas, Топливо и колонки]
          settings: [Controller settings, Configurações do controlador, Настройки контроллера]
      settings:
        title: [Controller settings, Configurações do controlador, Настройки контроллера]
      pumps:
        title: [Fuels and pumps, Combustíveis e bombas, Топливо и колонки]
        data:
          pumps: [Pumps, Bombas, Колонки]
        data_description:
          pumps:
            - Choose one pump, or several that are alike. They all get the settings of the next page.
            - Escolha uma bomba, ou várias iguais. Todas recebem as configurações da próxima página.
            - Выберите одну колонку или несколько одинаковых. Все они получат настройки со следующей страницы.
      pump:
        title: [Fuels and pumps, Combustíveis e bombas, Топливо и колонки]
        description: ["Settings for: {pumps}.", "Configurações de: {pumps}.", "Настройки для: {pumps}."]
        data:
          fuel_1: [Fuel of nozzle 1, Combustível do bico 1, Топливо пистолета 1]
          fuel_2: [Fuel of nozzle 2, Combustível do bico 2, Топливо пистолета 2]
          fuel_3: [Fuel of nozzle 3, Combustível do bico 3, Топливо пистолета 3]
          fuel_4: [Fuel of nozzle 4, Combustível do bico 4, Топливо пистолета 4]
          cubic_meters: [Measures in cubic metres, Mede em metros cúbicos, Измеряет в кубометрах]
        data_description:
          fuel_1: &fuel
            - The name in sales and reports, such as Diesel. The Set price action can change all nozzles of one fuel at once.
            - O nome nas vendas e nos relatórios, como Diesel S10. A ação Definir preço pode mudar de uma vez todos os bicos de um combustível.
            - Название в продажах и отчётах, например АИ-95. Действие «Установить цену» может изменить цену сразу на всех пистолетах с этим топливом.
          fuel_2: *fuel
          fuel_3: *fuel
          fuel_4: *fuel
          cubic_meters:
            - For natural gas dispensers. The figures are not converted, only labelled.
            - Para dispensers de GNV. Os valores não são convertidos; só a unidade muda.
            - Для газовых колонок (метан). Значения не пересчитываются, меняется только единица.
    error:
      no_pump_chosen: [Choose at least one pump., Escolha pelo menos uma bomba., Выберите хотя бы одну колонку.]
      fuel_too_long:
        - Use at most {limit} characters.
        - Use no máximo {limit} caracteres.
        - Не более {limit} символов.
  selector:
    whole_number:
      unit_of_measurement:
        s: [seconds, segundos, секунд]
  device:
    pump:
      name: ["Pump {number}", "Bomba {number}", "Колонка {number}"]
    nozzle:
      name: ["Nozzle {number}", "Bico {number}", "Пистолет {number}"]
    shower:
      name: ["Shower {number}", "Ducha {number}", "Душ {number}"]
  entity:
    binary_sensor:
      connected:
        name: [Connection, Conexão, Связь]
  exceptions:
    cannot_connect: {message: *cannot_connect}
    connection_refused: {message: *connection_refused}
    host_not_found: {message: *host_not_found}
    port_missing: {message: *port_missing}
    port_denied: {message: *port_denied}
    port_busy: {message: *port_busy}
    port_invalid: {message: *port_invalid}
    no_reply: {message: *no_reply}
    unexpected_reply: {message: *unexpected_reply}
    link_lost: {message: *link_lost}
    not_connected: {message: *not_connected}
    unknown: {message: *unknown}
    entry_not_loaded:
      message:
        - "{name} is not running. Check it under Settings, Devices & services."
        - "{name} não está em funcionamento. Verifique em Configurações, Dispositivos e serviços."
        - "Интеграция с {name} не запущена. Проверьте её в разделе «Настройки», «Устройства и службы»."
    unknown_device:
      message:
        - "{device_id} is not a Forecourt device. It may have been removed."
        - "{device_id} não é um dispositivo do Forecourt. Ele pode ter sido removido."
        - "{device_id} не является устройством Forecourt. Возможно, оно удалено."
    wrong_target:
      message:
        - "{name} cannot do this. Choose another device."
        - "{name} não pode fazer isso. Escolha outro dispositivo."
        - "{name} не поддерживает это действие. Выберите другое устройство."
    some_failed:
      message:
        - "It failed on {failed}, and worked on {done} others. First cause: {cause}"
        - "Falhou em {failed} e funcionou em outros {done}. Primeira causa: {cause}"
        - "Не выполнено: {failed}. Выполнено на других устройствах: {done}. Первая причина: {cause}"
    too_many_commands:
      message:
        - More than {limit} commands are already waiting. Try again shortly.
        - Mais de {limit} comandos já estão aguardando. Tente novamente em instantes.
        - В очереди уже больше {limit} команд. Повторите чуть позже.
    needs_confirmation:
      message:
        - "This can destroy data, alter metering or start fuel. To go ahead, turn on Confirm (confirm: true)."
        - "Isto pode apagar dados, alterar a medição ou liberar combustível. Para continuar, ative Confirmar (confirm: true)."
        - "Это может стереть данные, изменить измерение или начать отпуск. Чтобы продолжить, включите «Подтвердить» (confirm: true)."
    invalid_number:
      message:
        - “{value}” is not a number above zero.
        - “{value}” não é um número maior que zero.
        - «{value}» не является числом больше нуля.
    invalid_card:
      message:
        - A card number has 16 characters, each 0 to 9 or A to F. This one has {length}, or has other letters.
        - Um número de cartão tem 16 caracteres, de 0 a 9 ou de A a F. Este tem {length}, ou contém outras letras.
        - "Номер карты состоит из 16 символов от 0 до 9 и от A до F. Здесь символов: {length}, или есть другие буквы."
    blank_card:
      message:
        - A number of all zeros or all F means “no card” to the equipment.
        - Um número só de zeros ou só de F significa “sem cartão” para o equipamento.
        - Номер из одних нулей или одних F для оборудования означает «карты нет».
