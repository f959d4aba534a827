#include "db/plant/client.h"

const QcPlantClient qc_plant_client = {qc_plant_exchange, qc_plant_compare,
                                       qc_connection_without_secrets};
