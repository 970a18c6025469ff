/*
 * A service for one client, written from docs/service.md, on Mbed TLS. It answers a few calls of each kind. Messages
 * come on standard input and go to standard output, each after its length as a word.
 */
#include <psa/crypto.h>
#include <stdio.h>
#include <string.h>

enum { WIRE_VERSION = 1, MESSAGE_SIZE = 4096, HASH_SLOTS = 4 };

typedef struct { const uint8_t *data; size_t length; } bytes_t;

static uint8_t request[MESSAGE_SIZE], response[MESSAGE_SIZE];
static size_t request_length, read_at, response_length;
static int is_malformed;

/* A handle is its index plus 1. */
static psa_hash_operation_t hashes[HASH_SLOTS];
static int is_taken[HASH_SLOTS];

static uint32_t load(const uint8_t *at) { return at[0] | at[1] << 8 | at[2] << 16 | (uint32_t) at[3] << 24; }
static void store(uint8_t *at, uint32_t word) { for (int i = 0; i < 4; i++) at[i] = (uint8_t) (word >> 8 * i); }

static bytes_t take(size_t length)
{
    if (length > request_length - read_at) is_malformed = 1, length = 0;
    read_at += length;
    return (bytes_t) { request + read_at - length, length };
}

static uint32_t get_word(void) { bytes_t word = take(4); return word.length ? load(word.data) : 0; }
static bytes_t get_bytes(void) { return take(get_word()); }
static int is_complete(void) { return !is_malformed && read_at == request_length; }

static psa_key_attributes_t get_attributes(void)
{
    psa_key_attributes_t attributes = PSA_KEY_ATTRIBUTES_INIT;
    psa_set_key_type(&attributes, (psa_key_type_t) get_word());
    psa_set_key_bits(&attributes, get_word());
    psa_set_key_usage_flags(&attributes, get_word());
    psa_set_key_algorithm(&attributes, get_word());
    psa_set_key_enrollment_algorithm(&attributes, get_word());
    psa_key_lifetime_t lifetime = get_word();
    psa_set_key_id(&attributes, get_word());
    psa_set_key_lifetime(&attributes, lifetime);
    return attributes;
}

static void put_word(uint32_t word) { store(response + response_length, word); response_length += 4; }

static void put_bytes(const uint8_t *data, size_t length)
{
    put_word((uint32_t) length);
    memcpy(response + response_length, data, length);
    response_length += length;
}

static psa_status_t hash_call(uint32_t number)
{
    uint32_t handle = get_word();
    psa_algorithm_t alg = number == 0x0301 ? get_word() : 0;
    bytes_t input = number == 0x0302 ? get_bytes() : take(0);
    if (!is_complete()) return PSA_ERROR_COMMUNICATION_FAILURE;

    int is_known = handle >= 1 && handle <= HASH_SLOTS && is_taken[handle - 1];
    if (!is_known) {
        for (handle = 1; handle <= HASH_SLOTS && is_taken[handle - 1]; handle++) continue;
        if (handle > HASH_SLOTS) return PSA_ERROR_INSUFFICIENT_MEMORY;
    }
    psa_hash_operation_t *operation = &hashes[handle - 1];
    uint8_t hash[PSA_HASH_MAX_SIZE];
    size_t length = 0;
    psa_status_t status = number == 0x0300 ? psa_hash_abort(operation)
        : number == 0x0301 ? psa_hash_setup(operation, alg)
        : number == 0x0302 ? psa_hash_update(operation, input.data, input.length)
        : psa_hash_finish(operation, hash, sizeof hash, &length);

    is_taken[handle - 1] = number != 0x0300 && number != 0x0303 && (is_known || !status);
    if (!is_taken[handle - 1]) psa_hash_abort(operation);
    put_word(is_taken[handle - 1] ? handle : 0);
    if (number == 0x0303 && !status) put_bytes(hash, length);
    return status;
}

static psa_status_t run(uint32_t number)
{
    psa_status_t status;
    switch (number) {
    case 0x0001: {
        uint32_t version = get_word();
        if (!is_complete()) break;
        return version == WIRE_VERSION ? psa_crypto_init() : PSA_ERROR_NOT_SUPPORTED;
    }
    case 0x0101: {
        psa_key_attributes_t attributes = get_attributes();
        bytes_t data = get_bytes();
        psa_key_id_t key;
        if (!is_complete()) break;
        status = psa_import_key(&attributes, data.data, data.length, &key);
        if (!status) put_word(key);
        return status;
    }
    case 0x0107: {
        psa_key_id_t key = get_word();
        if (!is_complete()) break;
        return psa_destroy_key(key);
    }
    case 0x020a: {
        psa_key_id_t key = get_word();
        psa_algorithm_t alg = get_word();
        bytes_t input = get_bytes();
        bytes_t signature = get_bytes();
        if (!is_complete()) break;
        return psa_verify_message(key, alg, input.data, input.length, signature.data, signature.length);
    }
    case 0x0300: case 0x0301: case 0x0302: case 0x0303:
        return hash_call(number);
    default:
        if (!is_malformed) return PSA_ERROR_NOT_SUPPORTED;
    }
    return PSA_ERROR_COMMUNICATION_FAILURE;
}

int main(void)
{
    uint8_t length[4];
    while (fread(length, 4, 1, stdin) == 1) {
        request_length = load(length);
        if (request_length > sizeof request || fread(request, 1, request_length, stdin) != request_length) return 1;
        read_at = 0;
        is_malformed = 0;
        response_length = 8;
        uint32_t number = get_word();
        store(response, number);
        store(response + 4, (uint32_t) run(number));
        store(length, (uint32_t) response_length);
        fwrite(length, 4, 1, stdout);
        fwrite(response, 1, response_length, stdout);
        fflush(stdout);
    }
    return 0;
}
