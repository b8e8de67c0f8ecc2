"""What `build` adds for [edm] and [mold], without writing it."""

from types import SimpleNamespace

from gearcad.commands import shop
from gearcad.shop.work import shop_work


def wire_plans(design):
    return shop_work(design).wire_plans


def shop_files(design, formats, tolerance):
    work = shop_work(design, tolerance)
    files = shop.shop_files(work, design.name, formats, tolerance)
    return SimpleNamespace(files=files, notes=work.notes(), warnings=list(map(str, work.notices)))
