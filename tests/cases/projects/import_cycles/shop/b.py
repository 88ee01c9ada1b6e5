import shop.a


def relay(first, second):
    shop.a.finish(second, first)
