# LeX4. Each level below binds more strongly than the one above it.
@preprocessor typescript
# Naming a lexer makes each literal one token. The parser is given the real one when it runs.
@lexer undefined
@{%
import { binary, group, name } from './tree.js';
%}

clause ->
    "<class>" atom ":<" supers ">:" expression "."
      {% ([, name, , supers, , body]) => ({ kind: 'class', name, supers, body }) %}
  | "<base>" label ":<<" supers ">>:" expression "."
      {% ([, name, , supers, , body]) => ({ kind: 'base', name, supers, body }) %}
  | "#" atom arguments "::" expression "."
      {% ([, name, parameters, , body]) => ({ kind: 'template', name, parameters, body }) %}
  | ":" "-" goal ("," goal {% (d) => d[1] %}):* "."
      {% ([, , first, rest]) => ({ kind: 'directive', goals: [first, ...rest] }) %}

# The start symbol for an expression on its own.
query -> expression ".":? {% id %}

supers     -> supers "\\" superChain {% binary %} | superChain {% id %}
superChain -> superChain "&" super   {% binary %} | super      {% id %}
super      -> atom {% name %} | "(" supers ")" {% group %}

expression -> expression "\\" chain {% binary %} | chain {% id %}
chain      -> chain operator pair   {% binary %} | pair  {% id %}
operator   -> ("&" | "&&" | "&~" | "-" | "--" | "-~") {% (d) => d[0][0] %}

pair ->
    label ":" pair {% ([feature, , value]) => ({ kind: 'pair', feature, value }) %}
  | primary        {% id %}

primary ->
    constant           {% id %}
  | variable           {% id %}
  | "(" expression ")" {% group %}
  | "~" constant       {% ([mark, operand]) => ({ kind: 'not', mark, operand }) %}
  | "#" atom arguments {% ([, name, args]) => ({ kind: 'call', name, args }) %}
  | "@" atom           {% ([mark, target]) => ({ kind: 'reference', mark, target }) %}
  | "@@" (label {% name %} | variable {% id %}) "@" atom
                       {% ([mark, base, , target]) => ({ kind: 'reference', mark, base, target }) %}

constant ->
    label             {% name %}
  | "-" "<integer>"   {% ([, leaf]) => ({ kind: 'constant', leaf, negative: true }) %}
  | "$":? "<string>"  {% ([, leaf]) => name([leaf]) %}

variable -> "<variable>" {% ([leaf]) => ({ kind: 'variable', leaf }) %}

arguments ->
    null                                                    {% () => [] %}
  | "(" expression ("," expression {% (d) => d[1] %}):* ")" {% ([, first, rest]) => [first, ...rest] %}

# The keywords are ordinary atoms anywhere but at the start of a clause.
atom  -> ("<atom>" | "<class>" | "<base>") {% (d) => d[0][0] %}
label -> atom {% id %} | "<integer>" {% id %}

# Directives are Prolog goals. Operators are not known, so only the brackets give their arguments a structure.
goal ->
    atom                 {% ([name]) => ({ name, parts: [] }) %}
  | atom "(" part:* ")"  {% ([name, , parts]) => ({ name, parts }) %}
  | "[" part:* "]"       {% ([, parts]) => ({ parts }) %}
part ->
    "(" part:* ")"       {% ([leaf, inner]) => ({ leaf, inner }) %}
  | "[" part:* "]"       {% ([leaf, inner]) => ({ leaf, inner }) %}
  | ("<atom>" | "<variable>" | "<integer>" | "<string>" | "," | "stray") {% ([[leaf]]) => ({ leaf }) %}
