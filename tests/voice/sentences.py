"""A spoken example of every sentence, with the number of the shower that it means."""

BLOCK = {
    "en": {
        "block shower three": 3,
        "Please lock car wash 2.": 2,
        "block the fifth shower": 5,
        "block shower number 8 please": 8,
    },
    "pt-BR": {
        "bloquear a ducha dois": 2,
        "Bloqueie o chuveiro três!": 3,
        "bloqueia a primeira ducha": 1,
        "travar o lava-jato nº 7": 7,
    },
    "ru": {
        "заблокируй душ 4": 4,
        "Заблокируйте душевую номер два": 2,
        "заблокируй третий душ": 3,
        "заблокировать автомойку №6": 6,
    },
}
RELEASE = {
    "en": "release shower {}",
    "pt-BR": "liberar a ducha {}",
    "ru": "разблокируй мойку {}",
}
ALL = {
    "en": [
        ("block all showers", "unblock all the car washes"),
        ("lock every shower", "release the showers"),
    ],
    "pt-BR": [("bloquear todas as duchas", "libere os chuveiros")],
    "ru": [("заблокируй все душевые", "разблокируй все мойки")],
}
CODES = {
    # The shower, of which 0 is any, and the minutes.
    "en": {
        "give me a code for shower one for five minutes": (1, 5),
        "create a code for the second car wash for twenty five minutes": (2, 25),
        "make a new pin for shower 4 for half an hour": (4, 30),
        "I need a shower code for an hour": (0, 60),
    },
    "pt-BR": {
        "me dê um código para a ducha um por cinco minutos": (1, 5),
        "gerar um código de vinte e dois minutos para o chuveiro 3": (3, 22),
        "quero uma senha de banho de 10 minutos": (0, 10),
    },
    "ru": {
        "дай код для душа один на пять минут": (1, 5),
        "выдай код на двадцать одну минуту для второй мойки": (2, 21),
        "создай код на душ 7 на полчаса": (7, 30),
    },
}
ANSWERS = {
    # With shower 1 running for five more minutes, 4 to 8 blocked, and two sales made.
    "en": {
        "which showers are free": "Free: Shower 2 and Shower 3.",
        "is there a free car wash?": "Free: Shower 2 and Shower 3.",
        "how long is left on shower one": "Shower 1: 5 minutes left.",
        "how much time is left in the showers": "Shower 1: 5 minutes left.",
        "how long is left in shower 2": "Shower 2 is not running.",
        "give me a code for shower two": "Ask again, and say for how many minutes.",
        **dict.fromkeys(
            (
                "how many litres did we sell today",
                "how many sales today",
                "how much have we sold today",
                "liters today",
            ),
            "Today: 2 sales, 21 litres and R$ 123.88.",
        ),
    },
    "pt-BR": {
        **dict.fromkeys(
            (
                "quais duchas estão livres?",
                "qual chuveiro está livre",
                "tem ducha livre",
            ),
            "Livres: Ducha 2 e Ducha 3.",
        ),
        "quanto tempo falta na ducha um": "Ducha 1: mais 5 minutos.",
        "quanto falta nas duchas": "Ducha 1: mais 5 minutos.",
        "código para a ducha dois": "Peça de novo, dizendo por quantos minutos.",
        **dict.fromkeys(
            (
                "quantos litros vendemos hoje",
                "quantas vendas hoje",
                "quanto vendemos hoje",
                "vendas de hoje",
            ),
            "Hoje: 2 vendas, 21 litros e R$ 123,88.",
        ),
    },
    "ru": {
        **dict.fromkeys(
            (
                "какие душевые свободны",
                "какой душ свободен?",
                "есть ли свободная мойка",
            ),
            "Свободны: Душ 2 и Душ 3.",
        ),
        "сколько осталось в первом душе": "Душ 1: ещё 5 минут.",
        "сколько времени осталось в душевых": "Душ 1: ещё 5 минут.",
        "дай код для душа два": "Повторите и скажите, на сколько минут.",
        **dict.fromkeys(
            (
                "сколько литров продано сегодня",
                "сколько продаж за сегодня",
                "сколько мы продали сегодня",
                "выручка за сегодня",
            ),
            "За сегодня: 2 продажи, 21 литр и R$ 123,88.",
        ),
    },
}
STOP = {
    "en": ["stop all pumps", "lock down the fuel pumps now"],
    "pt-BR": ["pare todas as bombas"],
    "ru": ["останови все колонки"],
}
STOPPED = {
    "en": "All pumps are stopped",
    "pt-BR": "Todas as bombas",
    "ru": "Все колонки",
}
