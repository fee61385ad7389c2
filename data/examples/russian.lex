#: title: Russian keywords
#: title.ru: Русские ключевые слова
#: about: Keywords in any case, Unicode letters, strings and nested comments.
#: about.ru: Ключевые слова в любом регистре, строки и вложенные комментарии.
#: try: lex @russian -e 'Если шаг > 0 то вывод "да" (* а (* б *) *) ВСЁ'
define буква \p{L}
list keyword если то иначе всё
list keyword пока нц кц
list keyword цел ввод вывод
nocase keyword
list delimiter := = < > + - ( ) ;
token identifier {буква}({буква}|\d)*
token constant \d+
string string " escape "
comment (* *) nested
skip \s+
