# Companytec concentrators.
shared:
  - &sales_mode [Sales, Vendas, Продажи]
  - &sales_mode_help
    - “Follow” is safe beside a till. “Consume” marks each sale as read on this port, so a till on the same port would lose it.
    - “Acompanhar” não atrapalha o PDV. “Consumir” marca cada venda como lida nesta porta, e um PDV na mesma porta a perderia.
    - Режим «Следить» не мешает кассе. «Забирать» помечает продажу прочитанной на этом порту, и касса на том же порту её не получит.
  - &title [Companytec concentrator, Concentrador Companytec, Концентратор Companytec]

translations:
  config:
    step:
      user:
        menu_options:
          cbc_network:
            - Companytec concentrator (network)
            - Concentrador Companytec (rede)
            - Концентратор Companytec (сеть)
          cbc_serial:
            - Companytec concentrator (serial)
            - Concentrador Companytec (serial)
            - Концентратор Companytec (последовательный порт)
      cbc_network:
        title: *title
        description:
          - A CBC, or a Horustech with its Companytec or CBC emulation turned on.
          - Um CBC, ou um Horustech com a emulação Companytec ou CBC ativada.
          - CBC или Horustech с включённой эмуляцией Companytec либо CBC.
        data:
          host: [Host, Host, Хост]
          port: [Port, Porta, Порт]
          sales_mode: *sales_mode
        data_description:
          host:
            - The concentrator’s IP address or host name.
            - O endereço IP ou o nome de host do concentrador.
            - IP-адрес или имя хоста концентратора.
          port:
            - A till usually occupies 2001. If there is one, try 857 or 1771, which keep their own count of the sales read.
            - O PDV costuma usar a 2001. Se houver um PDV, tente 857 ou 1771, que controlam à parte as vendas já lidas.
            - Порт 2001 обычно занят кассой. Если касса есть, попробуйте 857 или 1771 — на них прочитанные продажи учитываются отдельно.
          sales_mode: *sales_mode_help
      cbc_serial:
        title: *title
        description:
          - An IMS, CBC or Horustech on RS-232.
          - Um IMS, CBC ou Horustech em RS-232.
          - IMS, CBC или Horustech по RS-232.
        data:
          device: [Serial port, Porta serial, Последовательный порт]
          baudrate: [Speed, Velocidade, Скорость]
          sales_mode: *sales_mode
        data_description:
          device:
            - The port that the concentrator is wired to. For a serial gateway, choose “Enter manually” and type its address as host:port.
            - A porta em que o concentrador está ligado. Para um conversor serial de rede, escolha “Inserir manualmente” e digite o endereço como host:porta.
            - Порт, к которому подключён концентратор. Для сетевого преобразователя выберите «Ввести вручную» и укажите адрес в виде хост:порт.
          baudrate:
            - In baud. Concentrators use 9600.
            - Em bauds. Os concentradores usam 9600.
            - В бодах. Концентраторы работают на 9600.
          sales_mode: *sales_mode_help
      consent:
        title: ["Take sales from this unit?", "Retirar as vendas desta unidade?", "Забирать продажи из этого устройства?"]
        description:
          - "This {model} cannot be followed: the only way to read its next sale is to remove the one before. **A till on the same port would lose those sales.**\n\nSubmit to switch to Consume, or close this window to leave the unit alone."
          - "Este {model} não pode ser acompanhado: o único modo de ler a próxima venda é retirar a anterior. **Um PDV na mesma porta perderia essas vendas.**\n\nEnvie para mudar para Consumir, ou feche esta janela para não mexer na unidade."
          - "За этим {model} нельзя просто следить: чтобы прочитать следующую продажу, нужно забрать предыдущую. **Касса на том же порту эти продажи не получит.**\n\nПодтвердите, чтобы перейти в режим «Забирать», или закройте окно, чтобы ничего не менять."
  options:
    step:
      settings:
        data:
          live_value: [Live value, Valor em andamento, Текущее значение]
        data_description:
          live_value:
            - What the concentrator sends during a sale. Change it if the running figures differ from the pump’s display. Finished sales are not affected.
            - O que o concentrador envia durante o abastecimento. Mude se os números em andamento diferirem do visor da bomba. As vendas concluídas não são afetadas.
            - Что концентратор передаёт во время отпуска. Измените, если показания расходятся с табло колонки. На завершённые продажи это не влияет.
      pump:
        data:
          decimals: [Decimal places, Casas decimais, Знаки после запятой]
        data_description:
          decimals:
            - As on the pump’s display. Set them only if the pump does not report them, or reports them wrongly.
            - Como no visor da bomba. Defina apenas se a bomba não as informar, ou informar errado.
            - Как на табло колонки. Задавайте, только если колонка их не сообщает или сообщает неверно.
  selector:
    sales_mode:
      options:
        follow: ["Follow: read only", "Acompanhar: somente leitura", "Следить: только чтение"]
        consume: ["Consume: there is no till on this port", "Consumir: não há PDV nesta porta", "Забирать: кассы на этом порту нет"]
    live_value:
      options:
        volume: ["Volume, two decimals", "Volume, duas casas", "Объём, два знака"]
        volume_3: ["Volume, three decimals", "Volume, três casas", "Объём, три знака"]
        amount: [Money, Valor em dinheiro, Сумма]
    decimals:
      options:
        auto: [As the pump reports, Conforme a bomba informa, Как сообщает колонка]
        2-2-3: ["Amount 2, volume 2, price 3", "Valor 2, volume 2, preço 3", "Сумма 2, объём 2, цена 3"]
        2-3-3: ["Amount 2, volume 3, price 3", "Valor 2, volume 3, preço 3", "Сумма 2, объём 3, цена 3"]
        2-2-2: ["Amount 2, volume 2, price 2", "Valor 2, volume 2, preço 2", "Сумма 2, объём 2, цена 2"]
        2-3-2: ["Amount 2, volume 3, price 2", "Valor 2, volume 3, preço 2", "Сумма 2, объём 3, цена 2"]
  entity:
    binary_sensor:
      mains:
        name: [Mains power, Rede elétrica, Сетевое питание]
    sensor:
      battery_voltage:
        name: [Battery voltage, Tensão da bateria, Напряжение батареи]
      clock_drift:
        name: [Clock drift, Desvio do relógio, Расхождение часов]
  services:
    sync_clock:
      name: [Set clock, Acertar relógio, Установить часы]
      description:
        - Sets a concentrator’s clock to Home Assistant’s local time.
        - Acerta o relógio do concentrador com a hora local do Home Assistant.
        - Устанавливает часы концентратора по местному времени Home Assistant.
      fields:
        device_id:
          name: [Concentrators, Concentradores, Концентраторы]
          description: [The concentrators to set., Os concentradores a acertar., "Концентраторы, часы которых нужно установить."]
  exceptions:
    wrong_unit:
      message:
        - Another concentrator, with serial number {serial}, now answers at {target}. Reconfigure the address, or add this unit as new equipment.
        - Outro concentrador, com número de série {serial}, responde agora em {target}. Reconfigure o endereço ou adicione esta unidade como um novo equipamento.
        - По адресу {target} отвечает другой концентратор с серийным номером {serial}. Измените адрес или добавьте это устройство как новое.
    decimals_unknown:
      message:
        - Pump {pump} has not said how many decimals its price has, and a guess could be ten times off. Wait for its next sale, or set its decimal places in the options.
        - A bomba {pump} não informou quantas casas decimais tem o preço, e sem isso o preço poderia sair dez vezes maior ou menor. Aguarde a próxima venda ou defina as casas decimais nas opções.
        - Колонка {pump} не сообщила число знаков в цене, а без этого можно ошибиться в десять раз. Дождитесь продажи или задайте знаки в параметрах.
    preset_decimals:
      message:
        - Pump {pump} does not count money with two decimals, so it is not known how it would read a limit.
        - A bomba {pump} não conta o dinheiro com duas casas decimais, então não se sabe como ela leria um limite.
        - Колонка {pump} считает деньги не с двумя знаками, поэтому неизвестно, как она поймёт лимит.
    pump_timed_out:
      message:
        - The concentrator got no answer from pump {pump}, or the pump is delivering.
        - O concentrador não obteve resposta da bomba {pump}, ou a bomba está abastecendo.
        - Концентратор не получил ответа от колонки {pump}, или она занята отпуском.
    pump_unknown:
      message:
        - The concentrator does not know this nozzle of pump {pump}.
        - O concentrador não conhece este bico da bomba {pump}.
        - Концентратору неизвестен этот пистолет колонки {pump}.
    clock_refused:
      message:
        - The concentrator did not take the new time. A Horustech will not set its clock back without the maker’s certificate.
        - O concentrador não aceitou a nova hora. Um Horustech não atrasa o relógio sem o certificado do fabricante.
        - Концентратор не принял новое время. Horustech не переводит часы назад без сертификата производителя.
    clock_date_fixed:
      message:
        - The clock is still wrong. This model takes only the day, hour and minute; set its month and year with the maker’s software.
        - O relógio continua errado. Este modelo aceita apenas dia, hora e minuto; acerte o mês e o ano com o software do fabricante.
        - Часы по-прежнему неверны. Эта модель принимает только день, час и минуту; месяц и год задайте программой производителя.

icons:
  entity:
    sensor:
      clock_drift: {default: mdi:clock-alert-outline}
  services:
    sync_clock: {service: mdi:clock-check-outline}

services:
  sync_clock:
    fields:
      device_id:
        required: true
        selector:
          device:
            multiple: true
            entity: [{integration: forecourt, domain: sensor, device_class: duration}]
