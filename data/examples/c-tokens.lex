#: title: The tokens of C
#: title.ru: Лексемы языка C
#: about: A real language: C11, with its constants, strings and comments.
#: about.ru: Настоящий язык: C11 с его константами, строками и комментариями.
#: try: lex @c-tokens -e 'for (i = 0x1F; i-->0;) puts("a\"b"); // done'
define letter [\p{L}_]
define digit [0-9]
define hex [0-9A-Fa-f]
define long l|L|ll|LL
define exponent [eE][+-]?{digit}+
define integer [1-9]{digit}*|0[0-7]*|0[xX]{hex}+
define decimal ({digit}+\.{digit}*|\.{digit}+){exponent}?|{digit}+{exponent}
define hexfloat 0[xX]({hex}+\.?{hex}*|\.{hex}+)[pP][+-]?{digit}+
list keyword auto break case char const continue default do double else enum
list keyword extern float for goto if inline int long register restrict return
list keyword short signed sizeof static struct switch typedef union unsigned
list keyword void volatile while _Alignas _Alignof _Atomic _Bool _Complex
list keyword _Generic _Imaginary _Noreturn _Static_assert _Thread_local
list delimiter [ ] ( ) { } . -> ++ -- & * + - ~ ! / % << >> < > <= >= == !=
list delimiter ^ | && || ? : ; ... = *= /= %= += -= <<= >>= &= ^= |= , # ##
list delimiter <: :> <% %> %: %:%:
token identifier {letter}({letter}|{digit})*
token constant {integer}([uU]{long}?|{long}[uU]?)?
token constant ({decimal}|{hexfloat})[fFlL]?
error "malformed number" \.?{digit}({letter}|{digit}|\.|[eEpP][+-])*
string string " escape \
token string (u8|[LuU])"([^"\\\n]|\\(.|\n))*"
string character ' escape \
token character [LuU]'([^'\\\n]|\\(.|\n))+'
comment /* */
skip //([^\n]|\\\n)*
skip ([ \t\r\n\f\v]|\\\n)+
