title: Synchronous Generators
author: The Synchronous Generators authors
copyright: "2026"
only_build_toc_files: true
exclude_patterns:
  [".*", _build, benchmarks, docs, dist, src, syncgen-book, tests, "**.ipynb_checkpoints"]
bibtex_bibfiles: [book/references.bib]

execute:
  execute_notebooks: cache
  timeout: 600
  stderr_output: warn

parse:
  myst_enable_extensions: [colon_fence, deflist, dollarmath]

html:
  home_page_in_navbar: true
  extra_footer: Text and figures CC BY 4.0; code MIT.

sphinx:
  recursive_update: true
  extra_extensions:
    - sphinx.ext.autodoc
    - sphinx.ext.napoleon
    - sphinx-mathjax-offline
    - sphinx_exercise
    - syncgen.course._sphinx
  config:
    html_static_path: [book/_static]
    html_css_files: [book.css]
    html_favicon: book/_static/icon.svg
    html_theme_options:
      navbar_persistent: []
      show_toc_level: 2
    nb_execution_raise_on_error: true
    nb_merge_streams: true
    nb_ipywidgets_js: {}
    nb_mime_priority_overrides: [[html, application/vnd.jupyter.widget-view+json, null]]
    nb_code_prompt_show: Show the code
    nb_code_prompt_hide: Hide the code
    autodoc_typehints: none
    autodoc_member_order: bysource
    napoleon_use_ivar: true
    napoleon_use_rtype: false
    napoleon_use_param: false
