"""What a script that was written against one schema would trip over in another."""

_CEILINGS = ("maximum", "maxLength", "maxItems", "maxProperties")
_FLOORS = ("minimum", "minLength", "minItems", "minProperties")


def breaking_changes(released, current):
    return sorted(set(_Comparison(released, current).operations()))


def _operations(schema):
    return {
        f"{method.upper()} {path}": described
        for path, methods in schema["paths"].items()
        for method, described in methods.items()
    }


def _parameters(operation):
    return {f"{each['in']} {each['name']}": each for each in operation.get("parameters", [])}


def _alternatives(shape, whole):
    """The plain shapes of which a value must fit one, with references followed."""
    rest = {k: v for k, v in shape.items() if k not in ("$ref", "allOf", "oneOf", "anyOf")}
    if "$ref" in shape:
        inner = [whole["components"]["schemas"][shape["$ref"].rpartition("/")[2]]]
    elif "allOf" in shape:
        [only] = shape["allOf"]  # The generator uses it only to put a description on a reference.
        inner = [only]
    elif not (inner := shape.get("oneOf") or shape.get("anyOf")):
        types = shape.get("type", "anything")
        return [{**shape, "type": each} for each in ([types] if isinstance(types, str) else types)]
    return [plain for each in inner for plain in _alternatives({**rest, **each}, whole)]


def _covers(wide, narrow):
    kinds = wide["type"], narrow["type"]
    return kinds[0] in (kinds[1], "anything") or kinds == ("number", "integer")


class _Comparison:
    def __init__(self, released, current):
        self._released, self._current = released, current
        self._open = set()

    def operations(self):
        current = _operations(self._current)
        for name, old in _operations(self._released).items():
            if name in current:
                yield from (f"{name}: {fault}" for fault in self._operation(old, current[name]))
            else:
                yield f"{name}: the operation is gone"

    def _operation(self, old, new):
        if old["operationId"] != new["operationId"]:
            yield "the operation is renamed"
        if {} in old.get("security", [{}]) and {} not in new.get("security", [{}]):
            yield "signing in is newly required"
        before, after = _parameters(old), _parameters(new)
        yield from (f"{name} is gone" for name in before.keys() - after.keys())
        for name, parameter in after.items():
            if parameter.get("required") and not before.get(name, {}).get("required"):
                yield f"{name} is newly required"
            if name in before:
                yield from self._shape(name, before[name]["schema"], parameter["schema"], sent=True)
        bodies = old.get("requestBody", {}), new.get("requestBody", {})
        if bodies[1].get("required") and not bodies[0].get("required"):
            yield "a body is newly required"
        yield from self._content("body", *bodies, sent=True)
        for status, answer in old["responses"].items():
            if status in new["responses"]:
                yield from self._content(status, answer, new["responses"][status], sent=False)
            elif status.startswith("2"):
                yield f"{status} is gone"

    def _content(self, place, old, new, *, sent):
        for media_type, described in old.get("content", {}).items():
            if now := new.get("content", {}).get(media_type):
                yield from self._shape(place, described["schema"], now["schema"], sent=sent)
            else:
                yield f"{place} as {media_type} is gone"

    def _shape(self, place, old, new, *, sent):
        """All that could be sent must still fit, and all that can come must have been possible."""
        if (pair := (id(old), id(new))) in self._open:
            return []  # A shape that contains itself.
        self._open.add(pair)
        olds, news = _alternatives(old, self._released), _alternatives(new, self._current)
        faults = []
        for narrow in olds if sent else news:
            pairs = [
                (narrow, wide) if sent else (wide, narrow)
                for wide in (news if sent else olds)
                if _covers(wide, narrow)
            ]
            tries = [list(self._plain(place, *each, sent=sent)) for each in pairs]
            faults += min(tries, key=len, default=[f"{place} has another type"])
        self._open.remove(pair)
        return faults

    def _plain(self, place, old, new, *, sent):
        if "enum" in new and ("enum" in old or sent):
            for value in old.get("enum", ["others"]):
                if value not in new["enum"]:
                    yield f"{place}: the value {value} is gone"
        before, after = old.get("properties", {}), new.get("properties", {})
        for name in before:
            if name in after:
                yield from self._shape(f"{place}.{name}", before[name], after[name], sent=sent)
            else:
                yield f"{place}.{name} is gone"
        for inner in ("items", "additionalProperties"):
            if isinstance(old.get(inner), dict) and isinstance(new.get(inner, {}), dict):
                yield from self._shape(f"{place}[]", old[inner], new.get(inner, {}), sent=sent)
        needed, needs = set(old.get("required", ())), set(new.get("required", ()))
        if sent:
            yield from (f"{place}.{name} is newly required" for name in needs - needed)
            yield from (f"{place} has a stricter {bound}" for bound in _tightened(old, new))
        else:
            yield from (f"{place}.{name} may be absent" for name in (needed - needs) & after.keys())
            if "format" in old and old["format"] != new.get("format"):
                yield f"{place} has another format"


def _tightened(old, new):
    for bound in new.keys() & {*_CEILINGS, *_FLOORS}:
        sign = 1 if bound in _CEILINGS else -1
        if bound not in old or sign * new[bound] < sign * old[bound]:
            yield bound
    for rule in new.keys() & {"pattern", "format"}:
        if new[rule] != old.get(rule):
            yield rule
    if new.get("additionalProperties") is False and old.get("additionalProperties") is not False:
        yield "additionalProperties"
