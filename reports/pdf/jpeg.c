#include "reports/pdf/jpeg.h"

#include <glib.h>
#include <stdio.h>

#include <jpeglib.h>

#define QUALITY 85

void qc_image_attach_jpeg(cairo_surface_t *image)
{
    struct jpeg_compress_struct encoder;
    struct jpeg_error_mgr errors;
    unsigned char *jpeg = NULL;
    unsigned long size = 0;

    if (cairo_image_surface_get_format(image) != CAIRO_FORMAT_RGB24 ||
        cairo_image_surface_get_height(image) > JPEG_MAX_DIMENSION)
        return;
    cairo_surface_flush(image);
    encoder.err = jpeg_std_error(&errors);
    jpeg_create_compress(&encoder);
    jpeg_mem_dest(&encoder, &jpeg, &size);
    encoder.image_width = cairo_image_surface_get_width(image);
    encoder.image_height = cairo_image_surface_get_height(image);
    encoder.input_components = sizeof(guint32);
    encoder.in_color_space = G_BYTE_ORDER == G_LITTLE_ENDIAN ? JCS_EXT_BGRX : JCS_EXT_XRGB;
    jpeg_set_defaults(&encoder);
    jpeg_set_quality(&encoder, QUALITY, TRUE);
    /* Colour at full resolution keeps the thin marks round the defects. */
    encoder.comp_info[0].h_samp_factor = encoder.comp_info[0].v_samp_factor = 1;
    jpeg_start_compress(&encoder, TRUE);
    while (encoder.next_scanline < encoder.image_height) {
        JSAMPROW row = cairo_image_surface_get_data(image) +
                       (gsize)encoder.next_scanline * cairo_image_surface_get_stride(image);

        jpeg_write_scanlines(&encoder, &row, 1);
    }
    jpeg_finish_compress(&encoder);
    jpeg_destroy_compress(&encoder);
    if (cairo_surface_set_mime_data(image, CAIRO_MIME_TYPE_JPEG, jpeg, size, free, jpeg))
        free(jpeg);
}
