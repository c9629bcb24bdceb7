"""Prints achsband/_jobs.py: a typed function for each job that the installed package describes.

python python/tools/generate_jobs.py | ruff format --stdin-filename python/achsband/_jobs.py
"""

import json
import keyword
import textwrap
from typing import Any

from achsband import _core

Schema = dict[str, Any]

WRITTEN_BY_HAND = {"check", "sample"}
HEAD = """\
# This file is made by tools/generate_jobs.py from the jobs of the library. Change those, and not this.
\"""A function for each job.\"""

import datetime
from collections.abc import Mapping, Sequence
from typing import Any, Literal, TypedDict, cast

from ._findings import Finding
from ._request import Input, Output, Path
from ._running import report_of, table_of
"""
SIMPLE_TYPES = {
    "switch": "bool",
    "text": "str | float",
    "integer": "int",
    "number": "float",
    "day": "datetime.date | str",
    "system": "int | str",
    "pairs": "Mapping[str, str | Sequence[str]]",
    "input": "Input",
}
JSON_TYPES = {"string": "str", "integer": "int", "number": "float", "boolean": "bool", "null": "None"}
FURTHER_HELP = {
    "geometry": "Give each table that comes back a column `geometry` of WKB",
    "strict": "Raise `Error` also for a fault that a row's status shows",
    "flags": "Options by the name of their flag",
}


def may_be_frame(parameter: Schema) -> bool:
    return parameter["kind"]["is"] == "output" and (
        parameter["value_name"] == "TABLE" or "intervals" in parameter["help"]
    )


def type_of(parameter: Schema) -> str:
    match parameter["kind"]:
        case {"is": "choice", "of": words}:
            numbers = [word for word in words if word.isdigit()]
            return f"Literal[{', '.join([*map(json.dumps, words), *numbers])}]"
        case {"is": "numbers", "of": count}:
            return f"tuple[{', '.join(['float'] * count)}]"
        case {"is": "output"}:
            return "Output" if may_be_frame(parameter) else "Path"
        case {"is": "text"} if parameter["value_name"] not in ("BP", "K"):
            return "str"
        case kind:
            return SIMPLE_TYPES[kind["is"]]


def name_of(parameter: Schema) -> str:
    name: str = parameter["name"]
    return f"{name}_" if keyword.iskeyword(name) else name


def declared(parameter: Schema) -> str:
    name, one = name_of(parameter), type_of(parameter)
    if parameter["is_positional"]:
        return f"*{name}: {one}" if parameter["is_list"] else f"{name}: {one}"
    if one == "bool":
        return f"{name}: bool = False"
    whole = f"{one} | Sequence[{one}]" if parameter["is_list"] else one
    return f"{name}: {whole}" if parameter["is_required"] else f"{name}: {whole} | None = None"


def json_type(schema: Schema) -> str:
    def one(name: str) -> str:
        if name == "array":
            return f"list[{json_type(schema['items']) if isinstance(schema.get('items'), dict) else 'Any'}]"
        return JSON_TYPES.get(name, "dict[str, Any]")

    names = schema.get("type", [])
    return " | ".join(map(one, [names] if isinstance(names, str) else names)) or "Any"


def report_class(name: str, job: Schema) -> str:
    fields = {field: json_type(schema) for field, schema in job["report"]["properties"].items()}
    fields |= {it["name"]: "Any" for it in job["parameters"] if may_be_frame(it)} | {"findings": "list[Finding]"}
    return f"class {name}(TypedDict, total=False):\n" + "".join(f"    {field}: {it}\n" for field, it in fields.items())


def docstring(job: Schema, further: list[str]) -> str:
    helps = [(name_of(it), it["help"]) for it in job["parameters"]] + [(name, FURTHER_HELP[name]) for name in further]
    paragraphs = [textwrap.fill(it.rstrip(".") + ".", 112) for it in job["description"].split("\n\n")]
    arguments = [
        textwrap.fill(f"{name}: {text}.", 116, initial_indent=" " * 4, subsequent_indent=" " * 8)
        for name, text in helps
    ]
    return textwrap.indent('"""' + "\n\n".join([*paragraphs, "\n".join(["Args:", *arguments])]) + '\n"""', "    ")


def function(job: Schema) -> str:
    name, gives_table = job["name"].replace(" ", "_"), "row_count" in job["report"]["properties"]
    positional = [declared(it) for it in job["parameters"] if it["is_positional"]]
    keywords = [declared(it) for it in job["parameters"] if not it["is_positional"]]
    further = ["geometry"] * (gives_table or any(map(may_be_frame, job["parameters"]))) + ["strict"] * gives_table
    keywords += [f"{switch}: bool = False" for switch in further]
    arguments = "locals()"
    if name == "convert":
        # Callers of this one may name any option by its flag.
        keywords, further = [*keywords, "**flags: object"], [*further, "flags"]
        arguments = '{name: value for name, value in locals().items() if name != "flags"} | flags'
    star = [] if any(it.startswith("*") for it in positional) else ["*"]
    head = f"def {name}({', '.join(positional + star + keywords)},)"
    if gives_table:
        return f'{head} -> Any:\n{docstring(job, further)}\n    return table_of("{job["name"]}", {arguments})\n'
    report = name.title().replace("_", "") + "Report"
    body = f'    return cast({report}, report_of("{job["name"]}", {arguments}))\n'
    return f"{report_class(report, job)}\n\n{head} -> {report}:\n{docstring(job, further)}\n{body}"


if __name__ == "__main__":
    jobs = [job for job in json.loads(_core.describe()) if job["name"] not in WRITTEN_BY_HAND]
    print("\n\n".join([HEAD, *map(function, jobs)]))
