# QType signatures, in the plain syntax and in Prolog's list syntax.
@preprocessor typescript
# Naming a lexer makes each literal one token. The parser is given the real one when it runs.
@lexer undefined

clause ->
    "<name>" subtypes features "." {% ([type, subtypes, features]) => ({ type, subtypes, features }) %}
  | ":" "-" anything:* "."         {% () => null %}

subtypes ->
    null                {% () => [] %}
  | ">>" names          {% (d) => d[1] %}
  | ">>" "[" "]"        {% () => [] %}
  | ">>" "[" names "]"  {% (d) => d[2] %}

features ->
    null                {% () => [] %}
  | "::" pairs          {% (d) => d[1] %}
  | "::" "[" "]"        {% () => [] %}
  | "::" "[" pairs "]"  {% (d) => d[2] %}

names -> "<name>" ("," "<name>" {% (d) => d[1] %}):* {% ([first, rest]) => [first, ...rest] %}
pairs -> pair ("," pair {% (d) => d[1] %}):*         {% ([first, rest]) => [first, ...rest] %}
pair  -> "<name>" ":" "<name>"                       {% ([feature, , value]) => ({ feature, value }) %}

# A Prolog file declares its operators in directives, which say nothing about types.
anything -> "<name>" | "(" | ")" | "[" | "]" | "," | ">>" | "::" | ":" | "-" | "stray"
