#include "discover/client.h"

void client_tell(const Client *client, MessageLevel level, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *text = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  client->tell(client->data, level, text);
}
