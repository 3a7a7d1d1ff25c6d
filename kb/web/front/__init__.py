"""The society's own pages: the front page, About, the logo and the sitemap."""
