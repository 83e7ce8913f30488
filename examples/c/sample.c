/* It has no directives, so it needs no preprocessor. */

int printf(const char *restrict format, ...);

typedef struct node node;
typedef int weight;

struct node {
  weight weight;
  node *next;
};

_Static_assert(sizeof(node) >= sizeof(weight), "a node holds its weight");

static weight fold(const node *list, weight (*step)(weight, weight), weight total) {
  for (; list; list = list->next) total = step(total, list->weight);
  return total;
}

static int scale(int weight, int factor) {
  return (weight) * factor; /* a product: the parameter hides the type */
}

int main(void) {
  node *list = &(node){.weight = 6, .next = &(node){7}};
  weight *first = &list->weight; /* a declaration: the type is back */
  long widened = (weight) *first; /* a cast */
  printf(_Generic(widened, long: "%ld %d\n", default: "?\n"), widened, fold(list, scale, 1));
  return 0;
}
