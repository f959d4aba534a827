#include "gui/widgets/image_view.h"

#include "gui/base/tone.h"

#include <math.h>

#define MAX_ZOOM 40.0
#define WHEEL_FACTOR 1.25
#define TAP_SLOP_PX 6.0
#define RING_GAP_PX 13.0
#define MAX_RINGS 99 /* a shattered panel has thousands of defects */
#define SCALE_BAR_PX 70.0

typedef struct {
    double x, y;
} Point;

struct _QcImageView {
    GtkDrawingArea parent;
    QcPhoto *photo;
    GArray *defects;
    int n_circled, chosen;
    double zoom;  /* 1 fits the whole photo */
    Point centre; /* what is in the middle, as shares of the photo's width and height */
    Point drag_centre;
    double pinch_zoom;
    gboolean picking;
    Point stroke[2]; /* in the widget's pixels */
    QcDefect picked;
    GtkGesture *drag, *pinch;
};

G_DEFINE_TYPE(QcImageView, qc_image_view, GTK_TYPE_DRAWING_AREA)

static Point size_of(const QcImageView *view)
{
    return (Point){gtk_widget_get_allocated_width(GTK_WIDGET(view)),
                   gtk_widget_get_allocated_height(GTK_WIDGET(view))};
}

/* The widget's pixels to one of the photo's. */
static double scale_of(const QcImageView *view)
{
    Point size = size_of(view);

    return view->zoom * MIN(size.x / view->photo->width, size.y / view->photo->height);
}

static Point corner_of(const QcImageView *view)
{
    Point size = size_of(view);

    return (Point){round(size.x / 2 - view->centre.x * view->photo->width * scale_of(view)),
                   round(size.y / 2 - view->centre.y * view->photo->height * scale_of(view))};
}

static gboolean has_millimetres(const QcImageView *view)
{
    return view->photo && view->photo->mm_per_px > 0;
}

static double px_per_mm(const QcImageView *view)
{
    return scale_of(view) / view->photo->mm_per_px;
}

static Point place_of(const QcImageView *view, const QcDefect *defect)
{
    Point corner = corner_of(view);

    return (Point){corner.x + (defect->x_mm - view->photo->left_mm) * px_per_mm(view),
                   corner.y + (defect->y_mm - view->photo->top_mm) * px_per_mm(view)};
}

static guint count_rings(const QcImageView *view)
{
    return has_millimetres(view) && view->defects ? view->defects->len : 0;
}

static void set_centre(QcImageView *view, Point centre)
{
    Point size = size_of(view);
    double reach_x = MIN(0.5, size.x / 2 / (view->photo->width * scale_of(view)));
    double reach_y = MIN(0.5, size.y / 2 / (view->photo->height * scale_of(view)));

    view->centre =
        (Point){CLAMP(centre.x, reach_x, 1 - reach_x), CLAMP(centre.y, reach_y, 1 - reach_y)};
    gtk_widget_queue_draw(GTK_WIDGET(view));
}

/* Moves the photo by so many of the widget's pixels from where it was at `from`. */
static void pan(QcImageView *view, Point from, double x_px, double y_px)
{
    set_centre(view, (Point){from.x - x_px / (view->photo->width * scale_of(view)),
                             from.y - y_px / (view->photo->height * scale_of(view))});
}

static void zoom_about(QcImageView *view, double zoom, Point fixed)
{
    Point size = size_of(view);
    double before = view->zoom;

    view->zoom = CLAMP(zoom, 1, MAX_ZOOM);
    double shift = 1 - view->zoom / before;
    pan(view, view->centre, (fixed.x - size.x / 2) * shift, (fixed.y - size.y / 2) * shift);
}

/* Light or dark dots may lie under a line, so it has a dark edge. */
static void stroke_edged(cairo_t *cr, QcTone tone, double width_px)
{
    GdkRGBA colour = qc_tone_colour(tone);

    cairo_set_source_rgba(cr, 0, 0, 0, 0.75);
    cairo_set_line_width(cr, width_px + 3);
    cairo_stroke_preserve(cr);
    gdk_cairo_set_source_rgba(cr, &colour);
    cairo_set_line_width(cr, width_px);
    cairo_stroke(cr);
}

static void draw_tag(QcImageView *view, cairo_t *cr, Point bottom_left, QcTone tone,
                     const char *text)
{
    g_autoptr(PangoLayout) layout = gtk_widget_create_pango_layout(GTK_WIDGET(view), text);
    GdkRGBA colour = qc_tone_colour(tone);
    int width, height;

    pango_layout_get_pixel_size(layout, &width, &height);
    Point corner = {round(bottom_left.x), round(MAX(0, bottom_left.y - height))};
    cairo_rectangle(cr, corner.x, corner.y, width + 10, height);
    cairo_set_source_rgba(cr, 0, 0, 0, 0.8);
    cairo_fill(cr);
    gdk_cairo_set_source_rgba(cr, &colour);
    cairo_move_to(cr, corner.x + 5, corner.y);
    pango_cairo_show_layout(cr, layout);
    cairo_new_path(cr);
}

static Point radii_of(const QcImageView *view, const QcDefect *defect)
{
    return (Point){fmax(defect->length_mm, 0) * px_per_mm(view) / 2 + RING_GAP_PX,
                   fmax(defect->width_mm, 0) * px_per_mm(view) / 2 + RING_GAP_PX};
}

static void draw_ring(QcImageView *view, cairo_t *cr, int index)
{
    const QcDefect *defect = &g_array_index(view->defects, QcDefect, index);
    Point place = place_of(view, defect);
    Point radii = radii_of(view, defect);
    double straight = MAX(0, radii.x - radii.y);
    QcTone tone = qc_tone_of_standing(defect->standing);
    g_autofree char *number = g_strdup_printf("%d", index + 1);

    if (!isfinite(place.x + place.y))
        return;
    cairo_save(cr);
    cairo_translate(cr, place.x, place.y);
    cairo_rotate(cr, isfinite(defect->angle_deg) ? defect->angle_deg * G_PI / 180 : 0);
    cairo_arc(cr, straight, 0, radii.y, -G_PI_2, G_PI_2);
    cairo_arc(cr, -straight, 0, radii.y, G_PI_2, 3 * G_PI_2);
    cairo_close_path(cr);
    cairo_restore(cr);
    stroke_edged(cr, tone, index == view->chosen ? 4 : 2);
    draw_tag(view, cr, (Point){place.x + radii.y * 0.8, place.y - radii.y * 0.8}, tone, number);
}

static void draw_scale_bar(QcImageView *view, cairo_t *cr)
{
    double rough_mm = SCALE_BAR_PX / px_per_mm(view);
    double decade_mm = pow(10, floor(log10(rough_mm)));
    double length_mm = decade_mm * (rough_mm >= 5 * decade_mm   ? 5
                                    : rough_mm >= 2 * decade_mm ? 2
                                                                : 1);
    Point start = {14, size_of(view).y - 12};
    g_autofree char *text = g_strdup_printf("%g mm", length_mm);

    cairo_move_to(cr, start.x, start.y);
    cairo_rel_line_to(cr, length_mm * px_per_mm(view), 0);
    stroke_edged(cr, QC_TONE_PLAIN, 2);
    draw_tag(view, cr, (Point){start.x, start.y - 4}, QC_TONE_PLAIN, text);
}

static gboolean draw(GtkWidget *widget, cairo_t *cr)
{
    QcImageView *view = QC_IMAGE_VIEW(widget);
    Point size = size_of(view);

    gtk_render_background(gtk_widget_get_style_context(widget), cr, 0, 0, size.x, size.y);
    if (!view->photo)
        return GDK_EVENT_PROPAGATE;
    cairo_save(cr);
    cairo_translate(cr, corner_of(view).x, corner_of(view).y);
    qc_photo_paint(view->photo, cr, scale_of(view));
    cairo_restore(cr);
    for (int i = 0; i < (int)count_rings(view); i++)
        if ((i >= view->n_circled && i < MAX_RINGS) || i == view->chosen)
            draw_ring(view, cr, i);
    /* The photo has a scale bar of its own, which zooming takes out of view. */
    if (has_millimetres(view) && view->zoom > 1)
        draw_scale_bar(view, cr);
    if (view->picking && gtk_gesture_is_active(view->drag)) {
        cairo_move_to(cr, view->stroke[0].x, view->stroke[0].y);
        cairo_line_to(cr, view->stroke[1].x, view->stroke[1].y);
        stroke_edged(cr, QC_TONE_DOUBT, 2);
    }
    return GDK_EVENT_PROPAGATE;
}

static gboolean scroll(GtkWidget *widget, GdkEventScroll *event)
{
    QcImageView *view = QC_IMAGE_VIEW(widget);
    double notches = event->direction == GDK_SCROLL_SMOOTH ? -event->delta_y
                     : event->direction == GDK_SCROLL_UP   ? 1
                                                           : -1;

    if (view->photo)
        zoom_about(view, view->zoom * pow(WHEEL_FACTOR, notches), (Point){event->x, event->y});
    return GDK_EVENT_STOP;
}

static void on_drag_begin(QcImageView *view, double x, double y)
{
    view->drag_centre = view->centre;
    view->stroke[0] = view->stroke[1] = (Point){x, y};
}

static void on_drag_update(QcImageView *view, double x_px, double y_px)
{
    view->stroke[1] = (Point){view->stroke[0].x + x_px, view->stroke[0].y + y_px};
    if (view->photo && !view->picking)
        pan(view, view->drag_centre, x_px, y_px);
    gtk_widget_queue_draw(GTK_WIDGET(view));
}

static void pick(QcImageView *view, double x_px, double y_px)
{
    Point corner = corner_of(view);
    Point middle = {view->stroke[0].x + x_px / 2, view->stroke[0].y + y_px / 2};

    view->picked = qc_defect_of_kind(QC_DEFECT_DARK_SPOT);
    view->picked.x_mm = view->photo->left_mm + (middle.x - corner.x) / px_per_mm(view);
    view->picked.y_mm = view->photo->top_mm + (middle.y - corner.y) / px_per_mm(view);
    if (hypot(x_px, y_px) > TAP_SLOP_PX) {
        view->picked.length_mm = hypot(x_px, y_px) / px_per_mm(view);
        view->picked.angle_deg = fmod(atan2(y_px, x_px) * 180 / G_PI + 180, 180);
    }
    g_signal_emit_by_name(view, "picked");
}

static void choose_nearest(QcImageView *view, Point tap)
{
    double least_px = INFINITY;

    for (int i = 0; i < (int)count_rings(view); i++) {
        const QcDefect *defect = &g_array_index(view->defects, QcDefect, i);
        Point place = place_of(view, defect);
        double distance_px = hypot(place.x - tap.x, place.y - tap.y);
        if (distance_px < least_px && distance_px < radii_of(view, defect).x + RING_GAP_PX) {
            least_px = distance_px;
            view->chosen = i;
        }
    }
    if (isfinite(least_px))
        g_signal_emit_by_name(view, "chosen");
}

static void on_drag_end(QcImageView *view, double x_px, double y_px)
{
    if (view->picking && has_millimetres(view))
        pick(view, x_px, y_px);
    else if (hypot(x_px, y_px) <= TAP_SLOP_PX)
        choose_nearest(view, view->stroke[0]);
    gtk_widget_queue_draw(GTK_WIDGET(view));
}

static void on_pinch_begin(QcImageView *view)
{
    view->pinch_zoom = view->zoom;
}

static void on_pinch(QcImageView *view, double factor)
{
    Point middle;

    if (view->photo && gtk_gesture_get_bounding_box_center(view->pinch, &middle.x, &middle.y))
        zoom_about(view, view->pinch_zoom * factor, middle);
}

static void finalize(GObject *object)
{
    QcImageView *view = QC_IMAGE_VIEW(object);

    qc_photo_unref(view->photo);
    g_clear_pointer(&view->defects, g_array_unref);
    g_object_unref(view->drag);
    g_object_unref(view->pinch);
    G_OBJECT_CLASS(qc_image_view_parent_class)->finalize(object);
}

static void qc_image_view_class_init(QcImageViewClass *class)
{
    GType type = QC_TYPE_IMAGE_VIEW;

    G_OBJECT_CLASS(class)->finalize = finalize;
    GTK_WIDGET_CLASS(class)->draw = draw;
    GTK_WIDGET_CLASS(class)->scroll_event = scroll;
    gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(class), "imageview");
    gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(class), ATK_ROLE_IMAGE);
    g_signal_new("chosen", type, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
    g_signal_new("picked", type, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void qc_image_view_init(QcImageView *view)
{
    view->chosen = QC_NO_INDEX;
    view->drag = gtk_gesture_drag_new(GTK_WIDGET(view));
    view->pinch = gtk_gesture_zoom_new(GTK_WIDGET(view));
    qc_image_view_fit(view);
    gtk_widget_add_events(GTK_WIDGET(view), GDK_SCROLL_MASK | GDK_SMOOTH_SCROLL_MASK);
    g_signal_connect_swapped(view->drag, "drag-begin", G_CALLBACK(on_drag_begin), view);
    g_signal_connect_swapped(view->drag, "drag-update", G_CALLBACK(on_drag_update), view);
    g_signal_connect_swapped(view->drag, "drag-end", G_CALLBACK(on_drag_end), view);
    g_signal_connect_swapped(view->pinch, "begin", G_CALLBACK(on_pinch_begin), view);
    g_signal_connect_swapped(view->pinch, "scale-changed", G_CALLBACK(on_pinch), view);
}

void qc_image_view_set_photo(QcImageView *view, QcPhoto *photo)
{
    g_autoptr(QcPhoto) before = view->photo;

    view->photo = photo ? qc_photo_ref(photo) : NULL;
    if (!photo || !before || photo->width != before->width || photo->height != before->height)
        qc_image_view_fit(view);
    gtk_widget_queue_draw(GTK_WIDGET(view));
}

void qc_image_view_set_defects(QcImageView *view, const GArray *defects, int n_circled)
{
    view->n_circled = n_circled;
    g_clear_pointer(&view->defects, g_array_unref);
    view->defects = defects ? g_array_copy((GArray *)defects) : NULL;
    qc_image_view_choose(view, QC_NO_INDEX);
}

int qc_image_view_chosen(const QcImageView *view)
{
    return view->chosen;
}

static void centre_on_chosen(QcImageView *view)
{
    if (view->chosen == QC_NO_INDEX || view->chosen >= (int)count_rings(view))
        return;
    Point size = size_of(view);
    Point place = place_of(view, &g_array_index(view->defects, QcDefect, view->chosen));
    if (isfinite(place.x + place.y))
        pan(view, view->centre, size.x / 2 - place.x, size.y / 2 - place.y);
}

void qc_image_view_choose(QcImageView *view, int defect)
{
    view->chosen = defect;
    centre_on_chosen(view);
    gtk_widget_queue_draw(GTK_WIDGET(view));
}

void qc_image_view_zoom(QcImageView *view, double factor)
{
    Point size = size_of(view);

    if (!view->photo)
        return;
    zoom_about(view, view->zoom * factor, (Point){size.x / 2, size.y / 2});
    centre_on_chosen(view);
}

void qc_image_view_fit(QcImageView *view)
{
    view->zoom = 1;
    view->centre = (Point){0.5, 0.5};
    gtk_widget_queue_draw(GTK_WIDGET(view));
}

GtkGesture *qc_image_view_get_drag(const QcImageView *view)
{
    return view->drag;
}

void qc_image_view_set_picking(QcImageView *view, gboolean picking)
{
    view->picking = picking;
}

QcDefect qc_image_view_picked(const QcImageView *view)
{
    return view->picked;
}
