// YAML that went through a word processor or a web page.
#pragma once

// Makes typographic signs plain where they stand for YAML's own: spaces outside quotes, the dash of
// a list's item, and the two quotes around a whole value. Any other is part of a value, and stays.
// The text must be UTF-8. The caller frees the result with g_free().
char *typography_straighten(const char *text);
