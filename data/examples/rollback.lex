#: title: Longest match and roll-back
#: title.ru: Самая длинная лексема и откат
#: about: In 1..5 the scanner reads too far for a number, and has to go back.
#: about.ru: В 1..5 анализатор заходит дальше числа, и ему приходится вернуться.
#: try: lex @rollback -e 'a[1..5] = 2.5 ? 12abc'
define d [0-9]
list delimiter [ ] .. =
token identifier [a-z]+
token constant {d}+(\.{d}+)?
error "bad number" {d}+[a-z]+
skip [ \t\r\n]+
