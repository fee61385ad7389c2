#: title: The tokens of JSON
#: title.ru: Лексемы JSON
#: about: Strings with escapes, and error patterns that name the usual slips.
#: about.ru: Строки с экранированием и шаблоны, называющие частые ошибки.
#: try: lex @json-tokens -e '{"pi": 3.14, "ok": true, "n": 007}'
define digit [0-9]
define escape \\(["\\/bfnrt]|u[0-9A-Fa-f]{4})
list keyword true false null
list delimiter { } [ ] : ,
token number -?(0|[1-9]{digit}*)(\.{digit}+)?([eE][+-]?{digit}+)?
token string "([^"\\\x00-\x1F]|{escape})*"
error "malformed number" [-+0-9][-+.0-9A-Za-z]*
error "malformed string" "([^"\\\n]|\\.)*"
error "unterminated string" "([^"\\\n]|\\.)*\\?
error "unknown word" [A-Za-z_][A-Za-z0-9_]*
skip [ \t\r\n]+
