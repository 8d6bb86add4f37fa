# yaml-language-server: $schema=./waymark.schema.json
# Waymark's settings. To change one, remove the # before its key, and before its group's if it is
# indented. Such lines show the default unless they say "For example". Paths start at this folder.
# Flags and WAYMARK_ variables win over this file. "waymark doctor" checks the result.

# --- The wiki and the login -----------------------------------------------------------------------

# The wiki: its api.php, or any other of its URLs. For example:
#apiUrl: https://wiki.example.org/w/api.php

# The bot password's login name, such as "WaymarkBot@waymark". For example:
#username: WaymarkBot@waymark

# A file that holds the bot password. For example:
#passwordFile: waymark.secret

# A file that holds the OAuth 2 access token. For example:
#oauthTokenFile: oauth.secret

# How the wiki's admins reach you. Sent in the User-Agent. Default: the bot's user page. For
# example:
#contact: operator@example.org

# --- Running --------------------------------------------------------------------------------------

# The folder for the index, queue and journal.
#stateDir: .waymark

# The least that is logged. One of: debug, info, warn, error.
#logLevel: info

# How often watch asks for changes.
#pollSeconds: 2

# No command but undo writes while this page has text.
#stopPage: MediaWiki:Waymark-stop

# --- Which names become redirects -----------------------------------------------------------------

# Which names become redirects, beside those that people declare or accept. confident: by their
# scores. wanted: only those that some page links to. distinct: every strong name that one page
# alone has and no word list objects to; on a larger wiki many are junk. all: generic ones too, and
# the oldest page wins a tie. The last three take any link at its word, and weigh only link labels
# and subpages. One of: confident, distinct, wanted, all.
#select: confident

# With select: confident, the score from which a name is created unasked. Default: 0.65 for most
# names, and far less on a generous wiki. For example:
#threshold: 0.77

# With select: confident, whether nearly every plain heading is created, as suits a personal wiki.
# Default: while the wiki has at most 60 articles. For example:
#generous: true

# Weights from "npm run train", in place of those that come with Waymark. For example:
#weightsFile: weights.json

# The list of what people accepted or refused, outside the main namespace.
#decisionsPage: Project:Waymark decisions

# The most redirects for one page, with its requested pages and the redirects that a person deleted.
# Declared names fill it first. Names that were accepted one by one, or requested by a link, have no
# limit.
#maxPerPage: 50

# The levels of heading that give names. == A == is level 2.
#headingLevels: [1, 2, 3, 4, 5, 6]

# If not empty, only names that match are created. A pattern matches a whole title in any letter
# case, * stands for any text, and /.../ is a regular expression.
#include: []

# Names that are not created unless declared or accepted.
#exclude: []

# If not empty, only pages that match give names.
#includePages: []

# Pages that give no names.
#excludePages: []

# Whom the wiki is for. visitors: a page that they may not read gives no names. members: every page
# that the bot may read does, and visitors may see those names as titles. One of: visitors, members.
#readers: visitors

# Turns rules off, or gives them their own categories and body. Only subtopic is off by default. For
# example:
#rules: {bold: false, abbreviation: {categories: [Redirects from abbreviations]}}

# Word lists to use. Default: the wiki's language and English. For example:
#languages: [de, en]

#words:
# More headings that are too generic to be names.
#  generic: []
# Names that the built-in lists wrongly call generic.
#  notGeneric: []
# More words that separate the sides of a versus.
#  versus: []
# More openings to drop from a versus, like "Comparison of".
#  leadIns: []

# What the templates that Waymark reads are called on this wiki.
#templates:
# Declares names: {{Aliases|A|B}}.
#  aliases: Aliases
# Asks for a missing page; see createPageFrom.
#  createPage: Create page
# Gives a section a page of its own; see rules.subtopic.
#  subtopic: Subtopic
# Their parameters are anchors.
#  anchors: [Anchor, Anchors, Visible anchor]

# Templates that {{Create page}} may use. Empty turns it off.
#createPageFrom: []

# --- What a redirect page says --------------------------------------------------------------------

# Categories of every redirect. Those of its rule and its declaration are added.
#categories: [Automatic redirects]

# Also use the categories written in the article, but not those that its templates bring.
#inheritCategories: false

# Wikitext between the #REDIRECT line and the categories. A rule's own body replaces it.
#body: ""

# Templates that a page may name with {{Aliases|template=}}, as the body of the redirects to it.
#redirectTemplates: []

# --- When a heading or page is gone ---------------------------------------------------------------

#maintenance:
# For redirects whose subject is gone.
#  category: Automatic redirects to review
# For what undo has no right to delete.
#  deletionCategory: Automatic redirects to delete
# How long destructive steps wait for a revert.
#  graceSeconds: 600
# Delete redirects that a person takes back, and retired ones that nothing links to. It needs the
# delete and undelete rights.
#  delete: false
# After a rename and the grace period, watch repairs people's links as waymark fix does.
#  fixLinks: false
# Accounts whose edits do not take a redirect out of Waymark's care. The default is MediaWiki's own
# fixer, in any language.
#  helperAccounts: [Redirect fixer]

# --- Pace and patience ----------------------------------------------------------------------------

#limits:
# An even pace. The wiki's own limit is always kept. For example:
#  editsPerMinute: 20
# The most pages that watch creates in an hour.
#  perHour: 600
# The most of those that one editor's saves cause. All who are not logged in count as one. Repairs
# have a limit of their own: this or 150, whichever is higher.
#  perEditorPerHour: 150
# User groups free of perEditorPerHour. If that is 0, only their saves create pages.
#  trustedGroups: [sysop]
# Seconds of database lag at which Waymark waits.
#  maxlag: 5
# How long one request may take.
#  timeoutSeconds: 30
# How long commands other than watch wait for the wiki, or for the stop page to be blanked.
#  patienceSeconds: 600

# --- The listener, for the MediaWiki extension, /healthz and /metrics -----------------------------

#listen:
# Turns on watch's HTTP listener. For example:
#  port: 8731
# The address to listen on.
#  host: 127.0.0.1
# A file that holds the secret, which is the extension's $wgWaymarkSecret. For example:
#  secretFile: listener.secret
# After this long without progress, /healthz fails.
#  stallSeconds: 180
