# Writes the C source of gs_catalogue_ru (src/base/i18n.h) from .po files, whose strings are C strings.

function finish(    i) {
    if (id != "" && forms > 0 && form[1] != "" && !fuzzy) {
        printf "\"%s%s\\0\"", (context == "" ? "" : context "\\004"), id
        for (i = 1; i <= forms; i++)
            printf " \"%s\\0\"", form[i]
        print " \"\\0\""
    }
    context = id = ""
    forms = fuzzy = 0
}

BEGIN {
    print "#include \"base/i18n.h\""
    print "const char gs_catalogue_ru[] = \"\""
}

forms > 0 && /^(#|msgctxt|msgid )/ { finish() }
/^#,.*fuzzy/ { fuzzy = 1 }
/^msg/ { field = $1 }
/^msgstr/ { form[++forms] = "" }

/^(msg|")/ {
    text = substr($0, index($0, "\"") + 1)
    sub(/"[ \t\r]*$/, "", text)
    gsub(/\?/, "\\077", text) # no trigraphs
    if (field == "msgctxt")
        context = context text
    else if (field == "msgid")
        id = id text
    else if (field ~ /^msgstr/)
        form[forms] = form[forms] text
}

END {
    finish()
    print ";"
}
