"""validate.py SCHEMA FILE...: holds JSON, JSON Lines and YAML files to a schema.

The published schemas allow keys that they do not know, so that they stay true of later releases. Here such a key is a
failure: whatever the program writes must be described.
"""
import json
import sys

import jsonschema
import yaml

Standard = jsonschema.Draft202012Validator


def documents(path):
    with open(path, encoding="utf-8") as file:
        if path.endswith(".yaml"):
            return [json.loads(json.dumps(yaml.load(file, yaml.CSafeLoader)))]  # JSON has only strings for keys
        return [json.loads(line) for line in file] if path.endswith(".jsonl") else [json.load(file)]


def faults(schema, document):
    undescribed = {}  # by the identity of an object, to which several subschemas may apply

    def properties(validator, known, instance, subschema):
        if isinstance(instance, dict):
            undescribed.setdefault(id(instance), set(instance)).difference_update(known)
        return Standard.VALIDATORS["properties"](validator, known, instance, subschema)

    for error in jsonschema.validators.extend(Standard, {"properties": properties})(schema).iter_errors(document):
        yield f"{error.json_path}: {error.message[:200]}"
    for key in sorted(set().union(*undescribed.values())):
        yield f"the key '{key}' is not described"


def main(schema_path, *paths):
    (schema,) = documents(schema_path)
    Standard.check_schema(schema)
    found = {f"{path}: {fault}" for path in paths for document in documents(path) for fault in faults(schema, document)}
    return "\n".join([f"against {schema_path}:", *sorted(found)]) if found else 0


sys.exit(main(*sys.argv[1:]))
