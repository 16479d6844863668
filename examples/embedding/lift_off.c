/* A strip footing under an off-centre column, on soil that takes no tension, in kN and m. */
#include <springbed/springbed.h>
#include <stdio.h>
#include <stdlib.h>

static springbed_message message;

static void check(springbed_status status) {
  if (status != SPRINGBED_OK) fprintf(stderr, "%s\n", message.text);
  if (status < 0) exit(1); /* a positive status is only a warning */
}

static springbed_call* open_method(const char* name) {
  springbed_call* call = springbed_open(name, &message);
  check(call ? SPRINGBED_OK : SPRINGBED_INPUT_ERROR);
  return call;
}

int main(void) {
  const double edges[] = {0, 6}, EI = 2e9, k = 3e4, force = 900;
  const size_t two = 2;
  double x = 0;

  springbed_call* beam = open_method("beam.solve");
  check(springbed_set(beam, "edges", edges, 1, &two, &message));
  check(springbed_set(beam, "EI", &EI, 0, NULL, &message));
  check(springbed_set(beam, "k", &k, 0, NULL, &message));
  check(springbed_choose(beam, "tensionless", "true", &message));
  check(springbed_set(beam, "force.x", &x, 0, NULL, &message));
  check(springbed_set(beam, "force.value", &force, 0, NULL, &message));

  springbed_call* zones = open_method("beam.contact_zones");
  springbed_call* peaks = open_method("beam.extremes");
  check(springbed_use(zones, beam, &message));
  check(springbed_use(peaks, beam, &message));
  check(springbed_choose(peaks, "field", "reaction", &message));

  puts("column at, m   in contact to, m   peak reaction, kN/m");
  for (x = 1; x < 2; x += 0.5) { /* each run reads x afresh */
    check(springbed_run(beam, 1, &message));
    check(springbed_run(zones, 1, &message));
    check(springbed_run(peaks, 1, &message));
    printf("%12.1f %18.2f %21.0f\n", x, springbed_get(zones, "contact_zones", NULL)[1],
           *springbed_get(peaks, "max", NULL));
  }
  springbed_close(peaks);
  springbed_close(zones);
  springbed_close(beam);
  return 0;
}
