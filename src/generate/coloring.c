// Graph colouring, encoded as in SATLIB: variable v * colors + c says that vertex v has colour c.
//
// A flat graph, after Culberson, hides a colouring. The vertices fall into classes of equal size,
// each pair of classes gets its share of the edges, and no vertex has many more neighbours in a
// class than the mean, so that degrees give little away. A uniform graph hides nothing: every
// set of edges is as likely as any other.
#include "generate/families.h"

#include <stdlib.h>

typedef struct {
  const uint32_t *vertices;
  uint32_t size;
} Class;

typedef struct {
  uint64_t *edges; // The lower vertex in the high half, so that they sort as SATLIB lists them.
  uint32_t edge_count;
  GHashTable *present; // Of pointers into `edges`.
} Graph;

// g_int64_hash() looks only at the low half.
static guint hash_edge(const void *edge) {
  return (guint)random_mix(*(const uint64_t *)edge);
}

static bool add_edge(Graph *graph, uint32_t a, uint32_t b) {
  uint64_t *edge = &graph->edges[graph->edge_count];
  *edge = (uint64_t)MIN(a, b) << 32 | MAX(a, b);
  if (a == b || g_hash_table_contains(graph->present, edge))
    return false;
  g_hash_table_add(graph->present, edge);
  graph->edge_count++;
  return true;
}

static void draw_uniform(const Generator *generator, Random *random, Graph *graph) {
  while (graph->edge_count < generator->edges) {
    const uint32_t first = random_below(random, (uint32_t)generator->vertices);
    add_edge(graph, first, random_below(random, (uint32_t)generator->vertices));
  }
}

// One above the mean, rounded up, is the cap that SATLIB's flat graphs show.
static uint32_t degree_cap(uint32_t edges, Class class) {
  return (edges + class.size - 1) / class.size + 1;
}

static void join_classes(Class a, Class b, uint32_t edges, Random *random, Graph *graph) {
  g_autofree uint32_t *a_degrees = g_new0(uint32_t, a.size);
  g_autofree uint32_t *b_degrees = g_new0(uint32_t, b.size);
  uint64_t misses = 0;
  for (uint32_t added = 0; added < edges;) {
    // In a dense graph the caps can leave no pair free; a long run of misses eases them.
    const uint64_t slack = misses / (64 * (uint64_t)a.size * b.size);
    const uint32_t i = random_below(random, a.size);
    const uint32_t j = random_below(random, b.size);
    if (a_degrees[i] < degree_cap(edges, a) + slack &&
        b_degrees[j] < degree_cap(edges, b) + slack &&
        add_edge(graph, a.vertices[i], b.vertices[j])) {
      a_degrees[i]++;
      b_degrees[j]++;
      added++;
      misses = 0;
    } else {
      misses++;
    }
  }
}

static Class class_of(const Generator *generator, const uint32_t *order, uint64_t color) {
  const uint64_t start = generator->vertices * color / generator->colors;
  const uint64_t end = generator->vertices * (color + 1) / generator->colors;
  return (Class){order + start, (uint32_t)(end - start)};
}

static void draw_flat(const Generator *generator, Random *random, Graph *graph) {
  g_autofree uint32_t *order = g_new(uint32_t, generator->vertices);
  for (uint32_t vertex = 0; vertex < generator->vertices; vertex++)
    order[vertex] = vertex;
  random_shuffle(random, order, (uint32_t)generator->vertices);

  // Sharing out what is left, pair by pair, makes the rounded shares add up exactly.
  uint64_t pairs_left = generator_possible_edges(generator);
  for (uint64_t first = 0; first < generator->colors; first++) {
    for (uint64_t second = first + 1; second < generator->colors; second++) {
      const Class a = class_of(generator, order, first);
      const Class b = class_of(generator, order, second);
      const uint64_t pairs = (uint64_t)a.size * b.size;
      const uint64_t edges_left = generator->edges - graph->edge_count;
      const uint64_t share = (edges_left * pairs + pairs_left / 2) / pairs_left;
      join_classes(a, b, (uint32_t)share, random, graph);
      pairs_left -= pairs;
    }
  }
}

static int compare_edges(const void *left, const void *right) {
  const uint64_t a = *(const uint64_t *)left;
  const uint64_t b = *(const uint64_t *)right;
  return (a > b) - (a < b);
}

uint32_t coloring_draw(const Generator *generator, Random *random, Builder *builder) {
  g_autofree uint64_t *edges = g_new(uint64_t, generator->edges);
  g_autoptr(GHashTable) present = g_hash_table_new(hash_edge, g_int64_equal);
  Graph graph = {.edges = edges, .present = present};
  if (generator->graph == GRAPH_FLAT)
    draw_flat(generator, random, &graph);
  else
    draw_uniform(generator, random, &graph);
  qsort(edges, graph.edge_count, sizeof *edges, compare_edges);

  const uint32_t colors = (uint32_t)generator->colors;
  for (uint32_t vertex = 0; vertex < generator->vertices; vertex++)
    encode_exactly_one(builder, vertex * colors, 1, colors);
  for (uint32_t i = 0; i < graph.edge_count; i++)
    for (uint32_t color = 0; color < colors; color++)
      encode_not_both(builder, (uint32_t)edges[i] * colors + color,
                      (uint32_t)(edges[i] >> 32) * colors + color);
  return (uint32_t)generator->vertices * colors;
}
