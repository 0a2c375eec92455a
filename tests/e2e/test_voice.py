"""Every sentence, through the conversation API of a real Home Assistant."""

import re
from zoneinfo import ZoneInfo

from forecourt_lab.harness import TIME_ZONE, wait_for
from forecourt_lab.simulators import Concentrator, ShowerManager, TcpEndpoint
from tests.support import address_of
from tests.voice import sentences


async def test_every_sentence(api):
    showers, pumps = ShowerManager(), Concentrator("horustech")
    pumps.clock.zone = ZoneInfo(TIME_ZONE)
    showers.clock.freeze()
    async with TcpEndpoint(showers) as manager, TcpEndpoint(pumps) as concentrator:
        await api.add_entry("gdc", address_of(manager))
        await api.add_entry("cbc_network", address_of(concentrator))

        for language, examples in sentences.BLOCK.items():
            for text, number in examples.items():
                answer = await api.say(text, language)
                assert showers.blocked == {number}, (text, answer)
                await api.say(sentences.RELEASE[language].format(number), language)
                assert not showers.blocked, text
            for block, release in sentences.ALL[language]:
                await api.say(block, language)
                assert len(showers.blocked) == 8, block
                await api.say(release, language)
                assert not showers.blocked, release
            for text, (number, minutes) in sentences.CODES[language].items():
                answer = await api.say(text, language)
                spoken = re.search(r"(\d ){5}\d", answer)
                assert spoken, (text, answer)
                stored = showers.codes[spoken[0].replace(" ", "")]
                assert (stored.shower, stored.minutes) == (number, minutes), text

        for number in range(4, 9):
            await api.say(f"block shower {number}")
        showers.add_code("123456", 315)
        showers.enter(1, "123456")
        pumps.pumps[1].sell(10)
        pumps.pumps[2].sell(11)

        async def ready():
            sold, left = (
                await api.say("sales today"),
                await api.say("how long is left on shower 1"),
            )
            return "2 sales" in sold and "left" in left

        await wait_for(ready)
        for language, examples in sentences.ANSWERS.items():
            for text, expected in examples.items():
                assert await api.say(text, language) == expected, text

        for language, texts in sentences.STOP.items():
            for text in texts:
                pumps.pumps[1].lift()
                assert pumps.pumps[1].flow(1) == 1
                assert sentences.STOPPED[language] in await api.say(text, language)
                assert pumps.pumps[1].flow(1) == 0
                pumps.pumps[1].hang_up()
                await api.call("forecourt.release", reason="voice")
                await wait_for(lambda: not pumps.pumps[1].blocked)
