# The LMSs that may open this quiz through LTI 1.3. Save this file and it applies at once.
#
# First set `url` in serve.yaml. Then register the tool in your LMS with these addresses:
#   login              <url>/lti/login
#   launch, redirect   <url>/lti/launch
#   public key set     <url>/lti/jwks
# The LMS then shows the values to fill in below. Remove the # before each line that you use.

# platforms:
#   - issuer: https://lms.example.edu
#     client_id: abc123
#     deployments: [1]
#     login_url: https://lms.example.edu/mod/lti/auth.php
#     keys_url: https://lms.example.edu/mod/lti/certs.php
#     token_url: https://lms.example.edu/mod/lti/token.php
#     # Where your courses are, if that is not one of the hosts above. No other host is ever called.
#     addresses: [https://courses.example.edu]
#     # Only if the LMS gives an OAuth 2 audience that differs from token_url.
#     # audience: https://lms.example.edu/auth/token
