"""The names, signatures and options that programs and scripts call."""

import inspect
import json

import typer

import gearcad
import gearcad.plots
from gearcad.cli.app import make_app


def interface():
    functions = {"Design.replace": gearcad.Design.replace}
    names = []
    for prefix, module in (("", gearcad), ("plots.", gearcad.plots)):
        for name in module.__all__:
            names.append(prefix + name)
            if inspect.isfunction(getattr(module, name)):
                functions[prefix + name] = getattr(module, name)
    commands = typer.main.get_command(make_app()).commands
    errors = (gearcad.DesignError, gearcad.MissingDependencyError, gearcad.GearcadError)
    found = {
        "names": names,
        "functions": {name: parameters(function) for name, function in functions.items()},
        "commands": {name: _options(command) for name, command in commands.items()},
        "errors": {
            error.__name__: {"names": [base.__name__ for base in error.__mro__]} for error in errors
        },
    }
    return json.loads(json.dumps(found, default=str))


def parameters(function):
    """How each parameter may be passed. A new one that callers must give changes `required`."""
    found = {"required": []}
    for position, each in enumerate(inspect.signature(function).parameters.values()):
        entry = found[each.name] = {}
        if each.kind in (each.POSITIONAL_ONLY, each.POSITIONAL_OR_KEYWORD):
            entry["position"] = position
        if each.kind in (each.POSITIONAL_OR_KEYWORD, each.KEYWORD_ONLY):
            entry["by_name"] = True
        if each.kind is each.VAR_KEYWORD:
            entry["any_name"] = True
        elif each.default is each.empty:
            found["required"].append(each.name)
        elif not callable(each.default):
            entry["default"] = each.default
    return found


def _options(command):
    arguments = [each for each in command.params if each.param_type_name == "argument"]
    found = {"required": sum(each.required for each in command.params)}
    for position, each in enumerate(arguments):
        found[f"argument {position}"] = {"default": each.default if not each.required else None}
    for each in command.params:
        if each not in arguments:
            for spelling in each.opts:
                found[spelling] = {"takes_value": not each.is_flag, "default": each.default}
    return found
