/*
 * An OAuth validator for server 18, which accepts the token that the file "token" in the data folder holds.
 * The test server comes without headers, so the few structures of its module interface are laid out here.
 */
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

struct build {
  int size, version, most_arguments, most_index_keys, longest_name, floats_by_value;
  char product[32];
  const char *module_name, *module_version;
};

struct verdict {
  bool is_authorized;
  char *identity;
};

struct validator {
  unsigned magic;
  void *on_start, *on_end;
  bool (*validate)(const void *state, const char *token, const char *role, struct verdict *verdict);
};

extern char *pstrdup(const char *text);

static bool validate(const void *state, const char *token, const char *role, struct verdict *verdict) {
  char accepted[256] = "";
  FILE *file = fopen("token", "r");
  if (!file) return false;
  verdict->is_authorized = fgets(accepted, sizeof accepted, file) && strcmp(token, accepted) == 0;
  verdict->identity = pstrdup(role);
  fclose(file);
  return true;
}

const struct build *Pg_magic_func(void) {
  static const struct build build = {sizeof build, 1800, 100, 32, 64, 1, "PostgreSQL"};
  return &build;
}

const struct validator *_PG_oauth_validator_module_init(void) {
  static const struct validator validator = {0x20250220, NULL, NULL, validate};
  return &validator;
}
