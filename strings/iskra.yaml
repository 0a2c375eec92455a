# Iskra 1.72 dispenser controllers.
shared:
  - &title [Iskra 1.72 dispensers, Bombas Iskra 1.72, Колонки «Искра» 1.72]

translations:
  config:
    step:
      user:
        menu_options:
          iskra: *title
      iskra:
        title: *title
        description:
          - A dispenser controller on RS-232, or a UZSG-01. Set each pump’s price afterwards, since it travels with every dose.
          - Um controlador de bombas em RS-232, ou um UZSG-01. Depois defina o preço de cada bomba, pois ele é enviado com cada dose.
          - Контроллер колонок по RS-232 или УЗСГ-01. После добавления задайте цену для каждой колонки — она передаётся с каждой дозой.
        data:
          device: [Serial port, Porta serial, Последовательный порт]
          baudrate: [Speed, Velocidade, Скорость]
          addresses: [Dispenser numbers, Números das bombas, Номера колонок]
          numbering: [Numbering, Numeração, Нумерация]
        data_description:
          device:
            - The port that the controller is wired to. For a serial gateway, choose “Enter manually” and type its address as host:port.
            - A porta em que o controlador está ligado. Para um conversor serial de rede, escolha “Inserir manualmente” e digite o endereço como host:porta.
            - Порт, к которому подключён контроллер. Для сетевого преобразователя выберите «Ввести вручную» и укажите адрес в виде хост:порт.
          baudrate:
            - In baud. Controllers use 2400, 4800 or 9600.
            - Em bauds. Os controladores usam 2400, 4800 ou 9600.
            - В бодах. Контроллеры работают на 2400, 4800 или 9600.
          addresses:
            - Such as 1-4, 7. One that does not answer is kept, and shows as unavailable. Leave empty to scan them all.
            - Como 1-4, 7. O que não responder é mantido e aparece como indisponível. Deixe vazio para procurar em todos.
            - Например 1-4, 7. Номер, который не отвечает, сохраняется и отображается как недоступный. Оставьте пустым, чтобы опросить все.
          numbering:
            - Matters only from number 10 up, where the wrong choice can drive another dispenser.
            - Só importa a partir do número 10, em que a escolha errada pode acionar outra bomba.
            - Важна только начиная с номера 10, где при неверном выборе можно включить другую колонку.
  options:
    step:
      settings:
        data:
          pause_timeout: [Close a paused sale after, Encerrar venda pausada após, Закрывать приостановленную продажу через]
          volume_step: [Volume step, Passo do volume, Шаг объёма]
        data_description:
          pause_timeout:
            - Hanging up before the dose is complete looks like a pause. After this long the sale is recorded and the rest is cancelled.
            - Recolocar o bico antes do fim da dose parece uma pausa. Após este tempo, a venda é registrada e o restante é cancelado.
            - Если повесить пистолет до конца дозы, это выглядит как пауза. По истечении этого времени продажа записывается, а остаток отменяется.
          volume_step:
            - The protocol counts millilitres. Change this only if a dispenser loads ten times the dose it was given.
            - O protocolo conta mililitros. Altere apenas se uma bomba carregar dez vezes a dose informada.
            - Протокол считает в миллилитрах. Меняйте, только если колонка принимает дозу в десять раз больше заданной.
  selector:
    numbering:
      options:
        hex: [Hexadecimal (10 is 0A), Hexadecimal (10 é 0A), Шестнадцатеричная (10 — это 0A)]
        decimal: [Decimal (10 is 10), Decimal (10 é 10), Десятичная (10 — это 10)]
    volume_step:
      options:
        1_ml: [1 ml, 1 ml, 1 мл]
        10_ml: [10 ml, 10 ml, 10 мл]
  entity:
    sensor:
      pump_status:
        state_attributes:
          remainder: {name: [Left of the dose, Restante da dose, Остаток дозы]}
  exceptions:
    no_dose_loaded:
      message:
        - Pump {pump} has no dose loaded. Preset it first; authorising then starts the motor.
        - A bomba {pump} não tem dose carregada. Predefina primeiro; autorizar liga o motor em seguida.
        - На колонке {pump} не задана доза. Сначала задайте её, затем разрешение запустит насос.
    fill_up_cannot_pause:
      message:
        - Pump {pump} is filling a tank, which can be stopped but not paused.
        - A bomba {pump} está enchendo o tanque, o que pode ser parado mas não pausado.
        - Колонка {pump} отпускает до полного бака. Такой отпуск можно остановить, но не приостановить.
    pause_ended_sale:
      message:
        - Pump {pump} has stopped, but the sale has ended and cannot be resumed.
        - A bomba {pump} parou, mas a venda foi encerrada e não pode ser retomada.
        - Колонка {pump} остановлена, но продажа завершилась и продолжить её нельзя.
    pump_in_fault:
      message:
        - Pump {pump} reports a fault. Check it, then press Stop to reset it.
        - A bomba {pump} informa uma falha. Verifique-a e pressione Parar para reiniciá-la.
        - Колонка {pump} сообщает об ошибке. Проверьте её и нажмите «Остановить» для сброса.
    invalid_setup_word:
      message:
        - “{value}” is not four hexadecimal digits, such as 00A5. In YAML, put them in quotes.
        - “{value}” não são quatro dígitos hexadecimais, como 00A5. Em YAML, coloque-os entre aspas.
        - «{value}» не является четырьмя шестнадцатеричными цифрами, например 00A5. В YAML заключайте их в кавычки.
