#pragma once

#include "db/plant/compare.h"
#include "db/plant/connection_text.h"
#include "db/plant/exchange.h"

/* libpq brings Kerberos, LDAP and TLS with it, a third of every command's start-up time. So what
 * needs it is a module, and the station calls it through this table. */
typedef struct {
    __typeof__(qc_plant_exchange) *exchange;
    __typeof__(qc_plant_compare) *compare;
    __typeof__(qc_connection_without_secrets) *without_secrets;
} QcPlantClient;

#define QC_PLANT_MODULE "plant"
#define QC_PLANT_SYMBOL "qc_plant_client"
