#pragma once

const char *qc_version(void);
