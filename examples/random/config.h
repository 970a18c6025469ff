/* Random bytes alone. Any bundle that has keys can make them without this option. */

#define PSA_WANT_GENERATE_RANDOM 1
