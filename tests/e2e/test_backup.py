"""A backup taken by a real Home Assistant amid sales, and restored."""

import asyncio
import io
import shutil
import tarfile

from forecourt_lab.harness import wait_for
from forecourt_lab.simulators import Concentrator, TcpEndpoint


def unpack(archive, config_dir):
    """Replace a configuration folder with a backup's, as a restore does."""
    with tarfile.open(archive) as outer:
        name = next(n for n in outer.getnames() if n.endswith("homeassistant.tar.gz"))
        packed = io.BytesIO(outer.extractfile(name).read())
    unpacked = config_dir.with_name("unpacked")
    with tarfile.open(fileobj=packed) as inner:
        inner.extractall(unpacked, filter="tar")
    shutil.rmtree(config_dir)
    (unpacked / "data").rename(config_dir)


async def test_a_backup_in_mid_sale_is_restored_whole(home):
    device = Concentrator("cbc-06")

    async def all_booked(api):
        sales = (await api.query("forecourt.get_sales", limit=10_000))["sales"]
        return len(sales) >= len(device.deliveries) and sales

    async def keep_selling():
        while True:
            device.pumps[2].sell(5 + len(device.deliveries) % 50)
            await asyncio.sleep(0.05)

    async with TcpEndpoint(device) as endpoint:
        async with home.connect() as api:
            address = {"host": endpoint.host, "port": endpoint.port}
            entry_id = await api.add_entry("cbc_network", address)
            device.add_sales(20)
            await wait_for(lambda: all_booked(api))
            await api.call("forecourt.close_shift")
            await home.wait_until_saved()

            async def backed_up():
                info = await api.command("backup/info")
                return info["state"] == "idle" and info["backups"]

            device.pumps[1].lift()
            device.pumps[1].flow(12)
            selling = asyncio.create_task(keep_selling())
            try:
                await api.command(
                    "backup/generate",
                    agent_ids=["backup.local"],
                    include_database=False,
                )
                await wait_for(backed_up)
            finally:
                selling.cancel()
            device.pumps[1].hang_up()
            await api.call("forecourt.close_shift")
        await home.stop()

        (archive,) = (home.config_dir / "backups").glob("*.tar")
        await asyncio.to_thread(unpack, archive, home.config_dir)
        folder = home.config_dir / "forecourt"
        # As torn as a live file could be caught.
        (folder / "ledger.db").write_bytes(b"torn" * 4096)
        await home.start()

        async with home.connect() as api:
            await api.wait_for_entry(entry_id)
            sales = await wait_for(lambda: all_booked(api))
            assert [sale["volume"] for sale in sales] == [
                float(delivery.volume) for delivery in device.deliveries
            ]
            shift = await api.query("forecourt.get_shift")
            assert (shift["shift"], shift["after_id"], shift["gaps"]) == (2, 20, [])
            assert shift["total"]["count"] == len(sales) - 20
        assert len(list(folder.glob("set-aside-*/ledger.db"))) == 1
