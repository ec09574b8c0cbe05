/* What is in a folder. */
#pragma once

#include "formats/error.h"

/* The paths of its entries, but for hidden ones, sorted byte by byte. The array frees them. */
GPtrArray *folder_list(const char *path, GError **error);

/* What a search of a folder does with an entry. */
enum folder_choice {
    FOLDER_SKIP,
    FOLDER_TAKE,
    FOLDER_ENTER,
};

/* Adds to `found`, which frees them, the paths that `choose` takes, in sorted order. Links to folders are not entered.
 */
bool folder_search(const char *path, enum folder_choice (*choose)(const char *path, bool folder), GPtrArray *found,
                   GError **error);
