from _web import HarmlessField

class AnyOf(HarmlessField): ...
class IPAddress(HarmlessField): ...
class MacAddress(HarmlessField): ...
class UUID(HarmlessField): ...

class Regexp:
    _has_pattern = "match"

any_of = AnyOf
ip_address = IPAddress
mac_address = MacAddress
regexp = Regexp
