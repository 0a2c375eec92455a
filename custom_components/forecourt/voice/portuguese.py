"""Brazilian Portuguese."""

from .language import Command, Language, counting, words

_ONE = "(ducha|chuveiro|banho|lava (jato|rápido)|lava-(jato|rápido)|lavajato|lavagem)"
_MANY = (
    "(duchas|chuveiros|banhos|lava jatos|lava-jatos|lava rápidos|lava-rápidos|lavagens)"
)
_ALL = f"[todas|todos] (as|os) {_MANY}"
_STOP = "[por favor] (parar|pare|para|bloquear|bloqueie|bloqueia)"
_PUMPS = "(todas as bombas [de combustível]|as bombas de combustível)"
_BLOCK = "[por favor] (bloquear|bloqueie|bloqueia|travar|trave|trava)"
_RELEASE = (
    "[por favor] (liberar|libere|libera|desbloquear|desbloqueie|desbloqueia|destravar|"
    "destrave|destrava)"
)
_CODE = (
    "[por favor] [me dê|me dá|me de|me da|gerar|gere|gera|criar|crie|cria|quero]"
    " [um|uma] (código|codigo|senha)"
)
_FOR = "(para|pra|pro|de|da|do)"
_LEFT = "(quanto tempo|quanto|quantos minutos) (falta|faltam|resta|restam)"
_IN = "(na|no|nas|nos|em|para|pra|pro)"

PORTUGUESE = Language(
    code="pt-BR",
    shower=f"{_ONE} {{shower}}|{{shower}} {_ONE}|{_ONE}",
    article="[a|o]",
    sentences={
        Command.STOP_PUMPS: (f"{_STOP} {_PUMPS} [agora] [por favor]",),
        Command.SALES_TODAY: (
            "quantos litros [vendemos|foram vendidos] hoje",
            "quantas vendas [fizemos|tivemos] hoje",
            "quanto vendemos hoje",
            "(litros|vendas) [de] hoje",
        ),
        Command.FREE_SHOWERS: (
            f"(quais|que) {_MANY} (estão|estao) (livres|disponíveis|disponiveis)",
            f"(qual|que) {_ONE} (está|esta) (livre|disponível|disponivel)",
            f"tem [algum|alguma] {_ONE} (livre|disponível|disponivel)",
        ),
        Command.BLOCK_ALL_SHOWERS: (f"{_BLOCK} {_ALL} [por favor]",),
        Command.RELEASE_ALL_SHOWERS: (f"{_RELEASE} {_ALL} [por favor]",),
        Command.SHOWER_CODE: (
            f"{_CODE} {_FOR} <shower> (por|de|com) {{duration}}",
            f"{_CODE} de {{duration}} {_FOR} <shower>",
            f"{_CODE} {_FOR} <shower>",
        ),
        Command.TIME_LEFT: (
            f"{_LEFT} {_IN} [as|os] {_MANY}",
            f"{_LEFT} {_IN} <shower>",
        ),
        Command.BLOCK_SHOWER: (f"{_BLOCK} <shower>",),
        Command.RELEASE_SHOWER: (f"{_RELEASE} <shower>",),
    },
    numbers={
        **counting(
            1,
            1,
            "um uma primeiro primeira, dois duas segundo segunda,"
            "três terceiro terceira, quatro quarto quarta, cinco quinto quinta,"
            "seis sexto sexta,"
            "sete sétimo sétima, oito oitavo oitava, nove, dez, onze, doze, treze,"
            "catorze quatorze, quinze, dezesseis, dezessete, dezoito, dezenove",
        ),
        **counting(
            20,
            10,
            "vinte, trinta, quarenta, cinquenta, sessenta, setenta, oitenta, noventa,"
            "cem cento",
        ),
    },
    fillers=frozenset(
        words(
            "a o e n de da do dos das número qualquer por favor ducha chuveiro banho"
            " lava jato lavajato rápido lavagem"
        )
    ),
    minute="minutos?( por favor)?|min",
    hour="horas?( por favor)?",
    half_hour="meia hora( por favor)?",
    plural=lambda count: "one" if count == 1 else "many",
)
