/*
 * Works on the key files in the current folder with the system's Mbed TLS. Numbers are decimal, bytes hex.
 *
 *   mbedtls-peer import ID TYPE USAGE ALG BYTES
 *   mbedtls-peer generate ID TYPE USAGE ALG BITS
 *   mbedtls-peer show ID        prints the key as JSON
 *   mbedtls-peer destroy ID
 *
 * A call that fails prints its status, and the exit status is 1.
 */
#include <psa/crypto.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static uint8_t material[8192];

static void check(psa_status_t status)
{
    if (status == PSA_SUCCESS) return;
    printf("%d\n", (int) status);
    exit(1);
}

static uint32_t number(const char *text)
{
    return (uint32_t) strtoul(text, NULL, 10);
}

static size_t read_hex(const char *text)
{
    size_t length = 0;
    while (length < sizeof material && sscanf(text + 2 * length, "%2hhx", &material[length]) == 1) length++;
    return length;
}

static void show(psa_key_id_t id)
{
    psa_key_attributes_t attributes = PSA_KEY_ATTRIBUTES_INIT;
    size_t length;
    check(psa_get_key_attributes(id, &attributes));
    check(psa_export_key(id, material, sizeof material, &length));
    printf("{\"type\":%u,\"bits\":%zu,\"usage\":%u,\"alg\":%u,\"alg2\":%u,\"lifetime\":%u,\"id\":%u,\"data\":\"",
           psa_get_key_type(&attributes), psa_get_key_bits(&attributes), psa_get_key_usage_flags(&attributes),
           psa_get_key_algorithm(&attributes), psa_get_key_enrollment_algorithm(&attributes),
           psa_get_key_lifetime(&attributes), psa_get_key_id(&attributes));
    for (size_t i = 0; i < length; i++) printf("%02x", material[i]);
    printf("\"}\n");
}

static void create(const char *command, psa_key_id_t id, char **arguments)
{
    psa_key_attributes_t attributes = PSA_KEY_ATTRIBUTES_INIT;
    psa_set_key_id(&attributes, id);
    psa_set_key_type(&attributes, (psa_key_type_t) number(arguments[0]));
    psa_set_key_usage_flags(&attributes, number(arguments[1]));
    psa_set_key_algorithm(&attributes, number(arguments[2]));
    if (strcmp(command, "import") == 0) {
        check(psa_import_key(&attributes, material, read_hex(arguments[3]), &id));
    } else {
        psa_set_key_bits(&attributes, number(arguments[3]));
        check(psa_generate_key(&attributes, &id));
    }
}

int main(int argc, char **argv)
{
    check(psa_crypto_init());
    if (argc == 3 && strcmp(argv[1], "show") == 0) show(number(argv[2]));
    else if (argc == 3 && strcmp(argv[1], "destroy") == 0) check(psa_destroy_key(number(argv[2])));
    else if (argc == 7) create(argv[1], number(argv[2]), argv + 3);
    else return 2;
    mbedtls_psa_crypto_free();
    return 0;
}
