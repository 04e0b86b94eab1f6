from nomo._cli import main

main()
