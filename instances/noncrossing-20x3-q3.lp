\* Source Pyomo model name=quantile_regression *\

min 
objective:
+0.4 above(0.4,0)
+0.4 above(0.4,1)
+0.4 above(0.4,2)
+0.4 above(0.4,3)
+0.4 above(0.4,4)
+0.4 above(0.4,5)
+0.4 above(0.4,6)
+0.4 above(0.4,7)
+0.4 above(0.4,8)
+0.4 above(0.4,9)
+0.4 above(0.4,10)
+0.4 above(0.4,11)
+0.4 above(0.4,12)
+0.4 above(0.4,13)
+0.4 above(0.4,14)
+0.4 above(0.4,15)
+0.4 above(0.4,16)
+0.4 above(0.4,17)
+0.4 above(0.4,18)
+0.4 above(0.4,19)
+0.5 above(0.5,0)
+0.5 above(0.5,1)
+0.5 above(0.5,2)
+0.5 above(0.5,3)
+0.5 above(0.5,4)
+0.5 above(0.5,5)
+0.5 above(0.5,6)
+0.5 above(0.5,7)
+0.5 above(0.5,8)
+0.5 above(0.5,9)
+0.5 above(0.5,10)
+0.5 above(0.5,11)
+0.5 above(0.5,12)
+0.5 above(0.5,13)
+0.5 above(0.5,14)
+0.5 above(0.5,15)
+0.5 above(0.5,16)
+0.5 above(0.5,17)
+0.5 above(0.5,18)
+0.5 above(0.5,19)
+0.6 above(0.6,0)
+0.6 above(0.6,1)
+0.6 above(0.6,2)
+0.6 above(0.6,3)
+0.6 above(0.6,4)
+0.6 above(0.6,5)
+0.6 above(0.6,6)
+0.6 above(0.6,7)
+0.6 above(0.6,8)
+0.6 above(0.6,9)
+0.6 above(0.6,10)
+0.6 above(0.6,11)
+0.6 above(0.6,12)
+0.6 above(0.6,13)
+0.6 above(0.6,14)
+0.6 above(0.6,15)
+0.6 above(0.6,16)
+0.6 above(0.6,17)
+0.6 above(0.6,18)
+0.6 above(0.6,19)
+0.6 below(0.4,0)
+0.6 below(0.4,1)
+0.6 below(0.4,2)
+0.6 below(0.4,3)
+0.6 below(0.4,4)
+0.6 below(0.4,5)
+0.6 below(0.4,6)
+0.6 below(0.4,7)
+0.6 below(0.4,8)
+0.6 below(0.4,9)
+0.6 below(0.4,10)
+0.6 below(0.4,11)
+0.6 below(0.4,12)
+0.6 below(0.4,13)
+0.6 below(0.4,14)
+0.6 below(0.4,15)
+0.6 below(0.4,16)
+0.6 below(0.4,17)
+0.6 below(0.4,18)
+0.6 below(0.4,19)
+0.5 below(0.5,0)
+0.5 below(0.5,1)
+0.5 below(0.5,2)
+0.5 below(0.5,3)
+0.5 below(0.5,4)
+0.5 below(0.5,5)
+0.5 below(0.5,6)
+0.5 below(0.5,7)
+0.5 below(0.5,8)
+0.5 below(0.5,9)
+0.5 below(0.5,10)
+0.5 below(0.5,11)
+0.5 below(0.5,12)
+0.5 below(0.5,13)
+0.5 below(0.5,14)
+0.5 below(0.5,15)
+0.5 below(0.5,16)
+0.5 below(0.5,17)
+0.5 below(0.5,18)
+0.5 below(0.5,19)
+0.4 below(0.6,0)
+0.4 below(0.6,1)
+0.4 below(0.6,2)
+0.4 below(0.6,3)
+0.4 below(0.6,4)
+0.4 below(0.6,5)
+0.4 below(0.6,6)
+0.4 below(0.6,7)
+0.4 below(0.6,8)
+0.4 below(0.6,9)
+0.4 below(0.6,10)
+0.4 below(0.6,11)
+0.4 below(0.6,12)
+0.4 below(0.6,13)
+0.4 below(0.6,14)
+0.4 below(0.6,15)
+0.4 below(0.6,16)
+0.4 below(0.6,17)
+0.4 below(0.6,18)
+0.4 below(0.6,19)

s.t.

c_e_residual(0.4,0)_:
+1 above(0.4,0)
-1 below(0.4,0)
+1 intercept(0.4)
-0.582 beta(0.4,0)
-0.8903 beta(0.4,1)
-1.0979 beta(0.4,2)
= 0.7611

c_e_residual(0.4,1)_:
+1 above(0.4,1)
-1 below(0.4,1)
+1 intercept(0.4)
+1.5138 beta(0.4,0)
+1.7366 beta(0.4,1)
+1.6222 beta(0.4,2)
= 2.3979

c_e_residual(0.4,2)_:
+1 above(0.4,2)
-1 below(0.4,2)
+1 intercept(0.4)
+0.82 beta(0.4,0)
-0.127 beta(0.4,1)
-0.9876 beta(0.4,2)
= 1.2661

c_e_residual(0.4,3)_:
+1 above(0.4,3)
-1 below(0.4,3)
+1 intercept(0.4)
-0.9861 beta(0.4,0)
-0.7772 beta(0.4,1)
+0.1344 beta(0.4,2)
= 1.897

c_e_residual(0.4,4)_:
+1 above(0.4,4)
-1 below(0.4,4)
+1 intercept(0.4)
+1.5559 beta(0.4,0)
+0.3091 beta(0.4,1)
-0.5138 beta(0.4,2)
= 3.1135

c_e_residual(0.4,5)_:
+1 above(0.4,5)
-1 below(0.4,5)
+1 intercept(0.4)
-0.2012 beta(0.4,0)
+0.5598 beta(0.4,1)
+1.5851 beta(0.4,2)
= 2.4472

c_e_residual(0.4,6)_:
+1 above(0.4,6)
-1 below(0.4,6)
+1 intercept(0.4)
+0.7217 beta(0.4,0)
+1.7711 beta(0.4,1)
+2.4569 beta(0.4,2)
= 2.5938

c_e_residual(0.4,7)_:
+1 above(0.4,7)
-1 below(0.4,7)
+1 intercept(0.4)
+0.0084 beta(0.4,0)
-0.012 beta(0.4,1)
-0.7409 beta(0.4,2)
= 0.7307

c_e_residual(0.4,8)_:
+1 above(0.4,8)
-1 below(0.4,8)
+1 intercept(0.4)
-0.0861 beta(0.4,0)
+0.0037 beta(0.4,1)
+0.4676 beta(0.4,2)
= 1.0096

c_e_residual(0.4,9)_:
+1 above(0.4,9)
-1 below(0.4,9)
+1 intercept(0.4)
-0.4432 beta(0.4,0)
-0.1133 beta(0.4,1)
+0.8502 beta(0.4,2)
= 1.9251

c_e_residual(0.4,10)_:
+1 above(0.4,10)
-1 below(0.4,10)
+1 intercept(0.4)
-1.8678 beta(0.4,0)
-0.941 beta(0.4,1)
+0.1388 beta(0.4,2)
= -1.5443

c_e_residual(0.4,11)_:
+1 above(0.4,11)
-1 below(0.4,11)
+1 intercept(0.4)
+0.2756 beta(0.4,0)
+0.0713 beta(0.4,1)
+0.6133 beta(0.4,2)
= 1.3301

c_e_residual(0.4,12)_:
+1 above(0.4,12)
-1 below(0.4,12)
+1 intercept(0.4)
-0.2552 beta(0.4,0)
-0.3675 beta(0.4,1)
+0.4641 beta(0.4,2)
= 2.6533

c_e_residual(0.4,13)_:
+1 above(0.4,13)
-1 below(0.4,13)
+1 intercept(0.4)
-0.1063 beta(0.4,0)
+0.1347 beta(0.4,1)
+1.0448 beta(0.4,2)
= -0.2396

c_e_residual(0.4,14)_:
+1 above(0.4,14)
-1 below(0.4,14)
+1 intercept(0.4)
-0.6837 beta(0.4,0)
-0.2573 beta(0.4,1)
-0.0374 beta(0.4,2)
= -0.8253

c_e_residual(0.4,15)_:
+1 above(0.4,15)
-1 below(0.4,15)
+1 intercept(0.4)
-0.6581 beta(0.4,0)
-1.3247 beta(0.4,1)
-0.5359 beta(0.4,2)
= 1.0492

c_e_residual(0.4,16)_:
+1 above(0.4,16)
-1 below(0.4,16)
+1 intercept(0.4)
+0.6856 beta(0.4,0)
+0.7419 beta(0.4,1)
+0.7434 beta(0.4,2)
= 1.9724

c_e_residual(0.4,17)_:
+1 above(0.4,17)
-1 below(0.4,17)
+1 intercept(0.4)
-0.3937 beta(0.4,0)
-0.3237 beta(0.4,1)
+1.4984 beta(0.4,2)
= 2.7191

c_e_residual(0.4,18)_:
+1 above(0.4,18)
-1 below(0.4,18)
+1 intercept(0.4)
+0.2213 beta(0.4,0)
+0.0853 beta(0.4,1)
-0.2495 beta(0.4,2)
= -1.119

c_e_residual(0.4,19)_:
+1 above(0.4,19)
-1 below(0.4,19)
+1 intercept(0.4)
+0.3001 beta(0.4,0)
-1.4847 beta(0.4,1)
-1.3619 beta(0.4,2)
= 2.0954

c_e_residual(0.5,0)_:
+1 above(0.5,0)
-1 below(0.5,0)
+1 intercept(0.5)
-0.582 beta(0.5,0)
-0.8903 beta(0.5,1)
-1.0979 beta(0.5,2)
= 0.7611

c_e_residual(0.5,1)_:
+1 above(0.5,1)
-1 below(0.5,1)
+1 intercept(0.5)
+1.5138 beta(0.5,0)
+1.7366 beta(0.5,1)
+1.6222 beta(0.5,2)
= 2.3979

c_e_residual(0.5,2)_:
+1 above(0.5,2)
-1 below(0.5,2)
+1 intercept(0.5)
+0.82 beta(0.5,0)
-0.127 beta(0.5,1)
-0.9876 beta(0.5,2)
= 1.2661

c_e_residual(0.5,3)_:
+1 above(0.5,3)
-1 below(0.5,3)
+1 intercept(0.5)
-0.9861 beta(0.5,0)
-0.7772 beta(0.5,1)
+0.1344 beta(0.5,2)
= 1.897

c_e_residual(0.5,4)_:
+1 above(0.5,4)
-1 below(0.5,4)
+1 intercept(0.5)
+1.5559 beta(0.5,0)
+0.3091 beta(0.5,1)
-0.5138 beta(0.5,2)
= 3.1135

c_e_residual(0.5,5)_:
+1 above(0.5,5)
-1 below(0.5,5)
+1 intercept(0.5)
-0.2012 beta(0.5,0)
+0.5598 beta(0.5,1)
+1.5851 beta(0.5,2)
= 2.4472

c_e_residual(0.5,6)_:
+1 above(0.5,6)
-1 below(0.5,6)
+1 intercept(0.5)
+0.7217 beta(0.5,0)
+1.7711 beta(0.5,1)
+2.4569 beta(0.5,2)
= 2.5938

c_e_residual(0.5,7)_:
+1 above(0.5,7)
-1 below(0.5,7)
+1 intercept(0.5)
+0.0084 beta(0.5,0)
-0.012 beta(0.5,1)
-0.7409 beta(0.5,2)
= 0.7307

c_e_residual(0.5,8)_:
+1 above(0.5,8)
-1 below(0.5,8)
+1 intercept(0.5)
-0.0861 beta(0.5,0)
+0.0037 beta(0.5,1)
+0.4676 beta(0.5,2)
= 1.0096

c_e_residual(0.5,9)_:
+1 above(0.5,9)
-1 below(0.5,9)
+1 intercept(0.5)
-0.4432 beta(0.5,0)
-0.1133 beta(0.5,1)
+0.8502 beta(0.5,2)
= 1.9251

c_e_residual(0.5,10)_:
+1 above(0.5,10)
-1 below(0.5,10)
+1 intercept(0.5)
-1.8678 beta(0.5,0)
-0.941 beta(0.5,1)
+0.1388 beta(0.5,2)
= -1.5443

c_e_residual(0.5,11)_:
+1 above(0.5,11)
-1 below(0.5,11)
+1 intercept(0.5)
+0.2756 beta(0.5,0)
+0.0713 beta(0.5,1)
+0.6133 beta(0.5,2)
= 1.3301

c_e_residual(0.5,12)_:
+1 above(0.5,12)
-1 below(0.5,12)
+1 intercept(0.5)
-0.2552 beta(0.5,0)
-0.3675 beta(0.5,1)
+0.4641 beta(0.5,2)
= 2.6533

c_e_residual(0.5,13)_:
+1 above(0.5,13)
-1 below(0.5,13)
+1 intercept(0.5)
-0.1063 beta(0.5,0)
+0.1347 beta(0.5,1)
+1.0448 beta(0.5,2)
= -0.2396

c_e_residual(0.5,14)_:
+1 above(0.5,14)
-1 below(0.5,14)
+1 intercept(0.5)
-0.6837 beta(0.5,0)
-0.2573 beta(0.5,1)
-0.0374 beta(0.5,2)
= -0.8253

c_e_residual(0.5,15)_:
+1 above(0.5,15)
-1 below(0.5,15)
+1 intercept(0.5)
-0.6581 beta(0.5,0)
-1.3247 beta(0.5,1)
-0.5359 beta(0.5,2)
= 1.0492

c_e_residual(0.5,16)_:
+1 above(0.5,16)
-1 below(0.5,16)
+1 intercept(0.5)
+0.6856 beta(0.5,0)
+0.7419 beta(0.5,1)
+0.7434 beta(0.5,2)
= 1.9724

c_e_residual(0.5,17)_:
+1 above(0.5,17)
-1 below(0.5,17)
+1 intercept(0.5)
-0.3937 beta(0.5,0)
-0.3237 beta(0.5,1)
+1.4984 beta(0.5,2)
= 2.7191

c_e_residual(0.5,18)_:
+1 above(0.5,18)
-1 below(0.5,18)
+1 intercept(0.5)
+0.2213 beta(0.5,0)
+0.0853 beta(0.5,1)
-0.2495 beta(0.5,2)
= -1.119

c_e_residual(0.5,19)_:
+1 above(0.5,19)
-1 below(0.5,19)
+1 intercept(0.5)
+0.3001 beta(0.5,0)
-1.4847 beta(0.5,1)
-1.3619 beta(0.5,2)
= 2.0954

c_e_residual(0.6,0)_:
+1 above(0.6,0)
-1 below(0.6,0)
+1 intercept(0.6)
-0.582 beta(0.6,0)
-0.8903 beta(0.6,1)
-1.0979 beta(0.6,2)
= 0.7611

c_e_residual(0.6,1)_:
+1 above(0.6,1)
-1 below(0.6,1)
+1 intercept(0.6)
+1.5138 beta(0.6,0)
+1.7366 beta(0.6,1)
+1.6222 beta(0.6,2)
= 2.3979

c_e_residual(0.6,2)_:
+1 above(0.6,2)
-1 below(0.6,2)
+1 intercept(0.6)
+0.82 beta(0.6,0)
-0.127 beta(0.6,1)
-0.9876 beta(0.6,2)
= 1.2661

c_e_residual(0.6,3)_:
+1 above(0.6,3)
-1 below(0.6,3)
+1 intercept(0.6)
-0.9861 beta(0.6,0)
-0.7772 beta(0.6,1)
+0.1344 beta(0.6,2)
= 1.897

c_e_residual(0.6,4)_:
+1 above(0.6,4)
-1 below(0.6,4)
+1 intercept(0.6)
+1.5559 beta(0.6,0)
+0.3091 beta(0.6,1)
-0.5138 beta(0.6,2)
= 3.1135

c_e_residual(0.6,5)_:
+1 above(0.6,5)
-1 below(0.6,5)
+1 intercept(0.6)
-0.2012 beta(0.6,0)
+0.5598 beta(0.6,1)
+1.5851 beta(0.6,2)
= 2.4472

c_e_residual(0.6,6)_:
+1 above(0.6,6)
-1 below(0.6,6)
+1 intercept(0.6)
+0.7217 beta(0.6,0)
+1.7711 beta(0.6,1)
+2.4569 beta(0.6,2)
= 2.5938

c_e_residual(0.6,7)_:
+1 above(0.6,7)
-1 below(0.6,7)
+1 intercept(0.6)
+0.0084 beta(0.6,0)
-0.012 beta(0.6,1)
-0.7409 beta(0.6,2)
= 0.7307

c_e_residual(0.6,8)_:
+1 above(0.6,8)
-1 below(0.6,8)
+1 intercept(0.6)
-0.0861 beta(0.6,0)
+0.0037 beta(0.6,1)
+0.4676 beta(0.6,2)
= 1.0096

c_e_residual(0.6,9)_:
+1 above(0.6,9)
-1 below(0.6,9)
+1 intercept(0.6)
-0.4432 beta(0.6,0)
-0.1133 beta(0.6,1)
+0.8502 beta(0.6,2)
= 1.9251

c_e_residual(0.6,10)_:
+1 above(0.6,10)
-1 below(0.6,10)
+1 intercept(0.6)
-1.8678 beta(0.6,0)
-0.941 beta(0.6,1)
+0.1388 beta(0.6,2)
= -1.5443

c_e_residual(0.6,11)_:
+1 above(0.6,11)
-1 below(0.6,11)
+1 intercept(0.6)
+0.2756 beta(0.6,0)
+0.0713 beta(0.6,1)
+0.6133 beta(0.6,2)
= 1.3301

c_e_residual(0.6,12)_:
+1 above(0.6,12)
-1 below(0.6,12)
+1 intercept(0.6)
-0.2552 beta(0.6,0)
-0.3675 beta(0.6,1)
+0.4641 beta(0.6,2)
= 2.6533

c_e_residual(0.6,13)_:
+1 above(0.6,13)
-1 below(0.6,13)
+1 intercept(0.6)
-0.1063 beta(0.6,0)
+0.1347 beta(0.6,1)
+1.0448 beta(0.6,2)
= -0.2396

c_e_residual(0.6,14)_:
+1 above(0.6,14)
-1 below(0.6,14)
+1 intercept(0.6)
-0.6837 beta(0.6,0)
-0.2573 beta(0.6,1)
-0.0374 beta(0.6,2)
= -0.8253

c_e_residual(0.6,15)_:
+1 above(0.6,15)
-1 below(0.6,15)
+1 intercept(0.6)
-0.6581 beta(0.6,0)
-1.3247 beta(0.6,1)
-0.5359 beta(0.6,2)
= 1.0492

c_e_residual(0.6,16)_:
+1 above(0.6,16)
-1 below(0.6,16)
+1 intercept(0.6)
+0.6856 beta(0.6,0)
+0.7419 beta(0.6,1)
+0.7434 beta(0.6,2)
= 1.9724

c_e_residual(0.6,17)_:
+1 above(0.6,17)
-1 below(0.6,17)
+1 intercept(0.6)
-0.3937 beta(0.6,0)
-0.3237 beta(0.6,1)
+1.4984 beta(0.6,2)
= 2.7191

c_e_residual(0.6,18)_:
+1 above(0.6,18)
-1 below(0.6,18)
+1 intercept(0.6)
+0.2213 beta(0.6,0)
+0.0853 beta(0.6,1)
-0.2495 beta(0.6,2)
= -1.119

c_e_residual(0.6,19)_:
+1 above(0.6,19)
-1 below(0.6,19)
+1 intercept(0.6)
+0.3001 beta(0.6,0)
-1.4847 beta(0.6,1)
-1.3619 beta(0.6,2)
= 2.0954

c_l_noncrossing.training(0.4,0)_:
-1 intercept(0.4)
+1 intercept(0.5)
+0.582 beta(0.4,0)
+0.8903 beta(0.4,1)
+1.0979 beta(0.4,2)
-0.582 beta(0.5,0)
-0.8903 beta(0.5,1)
-1.0979 beta(0.5,2)
>= 0

c_l_noncrossing.training(0.4,1)_:
-1 intercept(0.4)
+1 intercept(0.5)
-1.5138 beta(0.4,0)
-1.7366 beta(0.4,1)
-1.6222 beta(0.4,2)
+1.5138 beta(0.5,0)
+1.7366 beta(0.5,1)
+1.6222 beta(0.5,2)
>= 0

c_l_noncrossing.training(0.4,2)_:
-1 intercept(0.4)
+1 intercept(0.5)
-0.82 beta(0.4,0)
+0.127 beta(0.4,1)
+0.9876 beta(0.4,2)
+0.82 beta(0.5,0)
-0.127 beta(0.5,1)
-0.9876 beta(0.5,2)
>= 0

c_l_noncrossing.training(0.4,3)_:
-1 intercept(0.4)
+1 intercept(0.5)
+0.9861 beta(0.4,0)
+0.7772 beta(0.4,1)
-0.1344 beta(0.4,2)
-0.9861 beta(0.5,0)
-0.7772 beta(0.5,1)
+0.1344 beta(0.5,2)
>= 0

c_l_noncrossing.training(0.4,4)_:
-1 intercept(0.4)
+1 intercept(0.5)
-1.5559 beta(0.4,0)
-0.3091 beta(0.4,1)
+0.5138 beta(0.4,2)
+1.5559 beta(0.5,0)
+0.3091 beta(0.5,1)
-0.5138 beta(0.5,2)
>= 0

c_l_noncrossing.training(0.4,5)_:
-1 intercept(0.4)
+1 intercept(0.5)
+0.2012 beta(0.4,0)
-0.5598 beta(0.4,1)
-1.5851 beta(0.4,2)
-0.2012 beta(0.5,0)
+0.5598 beta(0.5,1)
+1.5851 beta(0.5,2)
>= 0

c_l_noncrossing.training(0.4,6)_:
-1 intercept(0.4)
+1 intercept(0.5)
-0.7217 beta(0.4,0)
-1.7711 beta(0.4,1)
-2.4569 beta(0.4,2)
+0.7217 beta(0.5,0)
+1.7711 beta(0.5,1)
+2.4569 beta(0.5,2)
>= 0

c_l_noncrossing.training(0.4,7)_:
-1 intercept(0.4)
+1 intercept(0.5)
-0.0084 beta(0.4,0)
+0.012 beta(0.4,1)
+0.7409 beta(0.4,2)
+0.0084 beta(0.5,0)
-0.012 beta(0.5,1)
-0.7409 beta(0.5,2)
>= 0

c_l_noncrossing.training(0.4,8)_:
-1 intercept(0.4)
+1 intercept(0.5)
+0.0861 beta(0.4,0)
-0.0037 beta(0.4,1)
-0.4676 beta(0.4,2)
-0.0861 beta(0.5,0)
+0.0037 beta(0.5,1)
+0.4676 beta(0.5,2)
>= 0

c_l_noncrossing.training(0.4,9)_:
-1 intercept(0.4)
+1 intercept(0.5)
+0.4432 beta(0.4,0)
+0.1133 beta(0.4,1)
-0.8502 beta(0.4,2)
-0.4432 beta(0.5,0)
-0.1133 beta(0.5,1)
+0.8502 beta(0.5,2)
>= 0

c_l_noncrossing.training(0.4,10)_:
-1 intercept(0.4)
+1 intercept(0.5)
+1.8678 beta(0.4,0)
+0.941 beta(0.4,1)
-0.1388 beta(0.4,2)
-1.8678 beta(0.5,0)
-0.941 beta(0.5,1)
+0.1388 beta(0.5,2)
>= 0

c_l_noncrossing.training(0.4,11)_:
-1 intercept(0.4)
+1 intercept(0.5)
-0.2756 beta(0.4,0)
-0.0713 beta(0.4,1)
-0.6133 beta(0.4,2)
+0.2756 beta(0.5,0)
+0.0713 beta(0.5,1)
+0.6133 beta(0.5,2)
>= 0

c_l_noncrossing.training(0.4,12)_:
-1 intercept(0.4)
+1 intercept(0.5)
+0.2552 beta(0.4,0)
+0.3675 beta(0.4,1)
-0.4641 beta(0.4,2)
-0.2552 beta(0.5,0)
-0.3675 beta(0.5,1)
+0.4641 beta(0.5,2)
>= 0

c_l_noncrossing.training(0.4,13)_:
-1 intercept(0.4)
+1 intercept(0.5)
+0.1063 beta(0.4,0)
-0.1347 beta(0.4,1)
-1.0448 beta(0.4,2)
-0.1063 beta(0.5,0)
+0.1347 beta(0.5,1)
+1.0448 beta(0.5,2)
>= 0

c_l_noncrossing.training(0.4,14)_:
-1 intercept(0.4)
+1 intercept(0.5)
+0.6837 beta(0.4,0)
+0.2573 beta(0.4,1)
+0.0374 beta(0.4,2)
-0.6837 beta(0.5,0)
-0.2573 beta(0.5,1)
-0.0374 beta(0.5,2)
>= 0

c_l_noncrossing.training(0.4,15)_:
-1 intercept(0.4)
+1 intercept(0.5)
+0.6581 beta(0.4,0)
+1.3247 beta(0.4,1)
+0.5359 beta(0.4,2)
-0.6581 beta(0.5,0)
-1.3247 beta(0.5,1)
-0.5359 beta(0.5,2)
>= 0

c_l_noncrossing.training(0.4,16)_:
-1 intercept(0.4)
+1 intercept(0.5)
-0.6856 beta(0.4,0)
-0.7419 beta(0.4,1)
-0.7434 beta(0.4,2)
+0.6856 beta(0.5,0)
+0.7419 beta(0.5,1)
+0.7434 beta(0.5,2)
>= 0

c_l_noncrossing.training(0.4,17)_:
-1 intercept(0.4)
+1 intercept(0.5)
+0.3937 beta(0.4,0)
+0.3237 beta(0.4,1)
-1.4984 beta(0.4,2)
-0.3937 beta(0.5,0)
-0.3237 beta(0.5,1)
+1.4984 beta(0.5,2)
>= 0

c_l_noncrossing.training(0.4,18)_:
-1 intercept(0.4)
+1 intercept(0.5)
-0.2213 beta(0.4,0)
-0.0853 beta(0.4,1)
+0.2495 beta(0.4,2)
+0.2213 beta(0.5,0)
+0.0853 beta(0.5,1)
-0.2495 beta(0.5,2)
>= 0

c_l_noncrossing.training(0.4,19)_:
-1 intercept(0.4)
+1 intercept(0.5)
-0.3001 beta(0.4,0)
+1.4847 beta(0.4,1)
+1.3619 beta(0.4,2)
+0.3001 beta(0.5,0)
-1.4847 beta(0.5,1)
-1.3619 beta(0.5,2)
>= 0

c_l_noncrossing.training(0.5,0)_:
-1 intercept(0.5)
+1 intercept(0.6)
+0.582 beta(0.5,0)
+0.8903 beta(0.5,1)
+1.0979 beta(0.5,2)
-0.582 beta(0.6,0)
-0.8903 beta(0.6,1)
-1.0979 beta(0.6,2)
>= 0

c_l_noncrossing.training(0.5,1)_:
-1 intercept(0.5)
+1 intercept(0.6)
-1.5138 beta(0.5,0)
-1.7366 beta(0.5,1)
-1.6222 beta(0.5,2)
+1.5138 beta(0.6,0)
+1.7366 beta(0.6,1)
+1.6222 beta(0.6,2)
>= 0

c_l_noncrossing.training(0.5,2)_:
-1 intercept(0.5)
+1 intercept(0.6)
-0.82 beta(0.5,0)
+0.127 beta(0.5,1)
+0.9876 beta(0.5,2)
+0.82 beta(0.6,0)
-0.127 beta(0.6,1)
-0.9876 beta(0.6,2)
>= 0

c_l_noncrossing.training(0.5,3)_:
-1 intercept(0.5)
+1 intercept(0.6)
+0.9861 beta(0.5,0)
+0.7772 beta(0.5,1)
-0.1344 beta(0.5,2)
-0.9861 beta(0.6,0)
-0.7772 beta(0.6,1)
+0.1344 beta(0.6,2)
>= 0

c_l_noncrossing.training(0.5,4)_:
-1 intercept(0.5)
+1 intercept(0.6)
-1.5559 beta(0.5,0)
-0.3091 beta(0.5,1)
+0.5138 beta(0.5,2)
+1.5559 beta(0.6,0)
+0.3091 beta(0.6,1)
-0.5138 beta(0.6,2)
>= 0

c_l_noncrossing.training(0.5,5)_:
-1 intercept(0.5)
+1 intercept(0.6)
+0.2012 beta(0.5,0)
-0.5598 beta(0.5,1)
-1.5851 beta(0.5,2)
-0.2012 beta(0.6,0)
+0.5598 beta(0.6,1)
+1.5851 beta(0.6,2)
>= 0

c_l_noncrossing.training(0.5,6)_:
-1 intercept(0.5)
+1 intercept(0.6)
-0.7217 beta(0.5,0)
-1.7711 beta(0.5,1)
-2.4569 beta(0.5,2)
+0.7217 beta(0.6,0)
+1.7711 beta(0.6,1)
+2.4569 beta(0.6,2)
>= 0

c_l_noncrossing.training(0.5,7)_:
-1 intercept(0.5)
+1 intercept(0.6)
-0.0084 beta(0.5,0)
+0.012 beta(0.5,1)
+0.7409 beta(0.5,2)
+0.0084 beta(0.6,0)
-0.012 beta(0.6,1)
-0.7409 beta(0.6,2)
>= 0

c_l_noncrossing.training(0.5,8)_:
-1 intercept(0.5)
+1 intercept(0.6)
+0.0861 beta(0.5,0)
-0.0037 beta(0.5,1)
-0.4676 beta(0.5,2)
-0.0861 beta(0.6,0)
+0.0037 beta(0.6,1)
+0.4676 beta(0.6,2)
>= 0

c_l_noncrossing.training(0.5,9)_:
-1 intercept(0.5)
+1 intercept(0.6)
+0.4432 beta(0.5,0)
+0.1133 beta(0.5,1)
-0.8502 beta(0.5,2)
-0.4432 beta(0.6,0)
-0.1133 beta(0.6,1)
+0.8502 beta(0.6,2)
>= 0

c_l_noncrossing.training(0.5,10)_:
-1 intercept(0.5)
+1 intercept(0.6)
+1.8678 beta(0.5,0)
+0.941 beta(0.5,1)
-0.1388 beta(0.5,2)
-1.8678 beta(0.6,0)
-0.941 beta(0.6,1)
+0.1388 beta(0.6,2)
>= 0

c_l_noncrossing.training(0.5,11)_:
-1 intercept(0.5)
+1 intercept(0.6)
-0.2756 beta(0.5,0)
-0.0713 beta(0.5,1)
-0.6133 beta(0.5,2)
+0.2756 beta(0.6,0)
+0.0713 beta(0.6,1)
+0.6133 beta(0.6,2)
>= 0

c_l_noncrossing.training(0.5,12)_:
-1 intercept(0.5)
+1 intercept(0.6)
+0.2552 beta(0.5,0)
+0.3675 beta(0.5,1)
-0.4641 beta(0.5,2)
-0.2552 beta(0.6,0)
-0.3675 beta(0.6,1)
+0.4641 beta(0.6,2)
>= 0

c_l_noncrossing.training(0.5,13)_:
-1 intercept(0.5)
+1 intercept(0.6)
+0.1063 beta(0.5,0)
-0.1347 beta(0.5,1)
-1.0448 beta(0.5,2)
-0.1063 beta(0.6,0)
+0.1347 beta(0.6,1)
+1.0448 beta(0.6,2)
>= 0

c_l_noncrossing.training(0.5,14)_:
-1 intercept(0.5)
+1 intercept(0.6)
+0.6837 beta(0.5,0)
+0.2573 beta(0.5,1)
+0.0374 beta(0.5,2)
-0.6837 beta(0.6,0)
-0.2573 beta(0.6,1)
-0.0374 beta(0.6,2)
>= 0

c_l_noncrossing.training(0.5,15)_:
-1 intercept(0.5)
+1 intercept(0.6)
+0.6581 beta(0.5,0)
+1.3247 beta(0.5,1)
+0.5359 beta(0.5,2)
-0.6581 beta(0.6,0)
-1.3247 beta(0.6,1)
-0.5359 beta(0.6,2)
>= 0

c_l_noncrossing.training(0.5,16)_:
-1 intercept(0.5)
+1 intercept(0.6)
-0.6856 beta(0.5,0)
-0.7419 beta(0.5,1)
-0.7434 beta(0.5,2)
+0.6856 beta(0.6,0)
+0.7419 beta(0.6,1)
+0.7434 beta(0.6,2)
>= 0

c_l_noncrossing.training(0.5,17)_:
-1 intercept(0.5)
+1 intercept(0.6)
+0.3937 beta(0.5,0)
+0.3237 beta(0.5,1)
-1.4984 beta(0.5,2)
-0.3937 beta(0.6,0)
-0.3237 beta(0.6,1)
+1.4984 beta(0.6,2)
>= 0

c_l_noncrossing.training(0.5,18)_:
-1 intercept(0.5)
+1 intercept(0.6)
-0.2213 beta(0.5,0)
-0.0853 beta(0.5,1)
+0.2495 beta(0.5,2)
+0.2213 beta(0.6,0)
+0.0853 beta(0.6,1)
-0.2495 beta(0.6,2)
>= 0

c_l_noncrossing.training(0.5,19)_:
-1 intercept(0.5)
+1 intercept(0.6)
-0.3001 beta(0.5,0)
+1.4847 beta(0.5,1)
+1.3619 beta(0.5,2)
+0.3001 beta(0.6,0)
-1.4847 beta(0.6,1)
-1.3619 beta(0.6,2)
>= 0

bounds
   0 <= above(0.4,0) <= +inf
   0 <= above(0.4,1) <= +inf
   0 <= above(0.4,2) <= +inf
   0 <= above(0.4,3) <= +inf
   0 <= above(0.4,4) <= +inf
   0 <= above(0.4,5) <= +inf
   0 <= above(0.4,6) <= +inf
   0 <= above(0.4,7) <= +inf
   0 <= above(0.4,8) <= +inf
   0 <= above(0.4,9) <= +inf
   0 <= above(0.4,10) <= +inf
   0 <= above(0.4,11) <= +inf
   0 <= above(0.4,12) <= +inf
   0 <= above(0.4,13) <= +inf
   0 <= above(0.4,14) <= +inf
   0 <= above(0.4,15) <= +inf
   0 <= above(0.4,16) <= +inf
   0 <= above(0.4,17) <= +inf
   0 <= above(0.4,18) <= +inf
   0 <= above(0.4,19) <= +inf
   0 <= above(0.5,0) <= +inf
   0 <= above(0.5,1) <= +inf
   0 <= above(0.5,2) <= +inf
   0 <= above(0.5,3) <= +inf
   0 <= above(0.5,4) <= +inf
   0 <= above(0.5,5) <= +inf
   0 <= above(0.5,6) <= +inf
   0 <= above(0.5,7) <= +inf
   0 <= above(0.5,8) <= +inf
   0 <= above(0.5,9) <= +inf
   0 <= above(0.5,10) <= +inf
   0 <= above(0.5,11) <= +inf
   0 <= above(0.5,12) <= +inf
   0 <= above(0.5,13) <= +inf
   0 <= above(0.5,14) <= +inf
   0 <= above(0.5,15) <= +inf
   0 <= above(0.5,16) <= +inf
   0 <= above(0.5,17) <= +inf
   0 <= above(0.5,18) <= +inf
   0 <= above(0.5,19) <= +inf
   0 <= above(0.6,0) <= +inf
   0 <= above(0.6,1) <= +inf
   0 <= above(0.6,2) <= +inf
   0 <= above(0.6,3) <= +inf
   0 <= above(0.6,4) <= +inf
   0 <= above(0.6,5) <= +inf
   0 <= above(0.6,6) <= +inf
   0 <= above(0.6,7) <= +inf
   0 <= above(0.6,8) <= +inf
   0 <= above(0.6,9) <= +inf
   0 <= above(0.6,10) <= +inf
   0 <= above(0.6,11) <= +inf
   0 <= above(0.6,12) <= +inf
   0 <= above(0.6,13) <= +inf
   0 <= above(0.6,14) <= +inf
   0 <= above(0.6,15) <= +inf
   0 <= above(0.6,16) <= +inf
   0 <= above(0.6,17) <= +inf
   0 <= above(0.6,18) <= +inf
   0 <= above(0.6,19) <= +inf
   0 <= below(0.4,0) <= +inf
   0 <= below(0.4,1) <= +inf
   0 <= below(0.4,2) <= +inf
   0 <= below(0.4,3) <= +inf
   0 <= below(0.4,4) <= +inf
   0 <= below(0.4,5) <= +inf
   0 <= below(0.4,6) <= +inf
   0 <= below(0.4,7) <= +inf
   0 <= below(0.4,8) <= +inf
   0 <= below(0.4,9) <= +inf
   0 <= below(0.4,10) <= +inf
   0 <= below(0.4,11) <= +inf
   0 <= below(0.4,12) <= +inf
   0 <= below(0.4,13) <= +inf
   0 <= below(0.4,14) <= +inf
   0 <= below(0.4,15) <= +inf
   0 <= below(0.4,16) <= +inf
   0 <= below(0.4,17) <= +inf
   0 <= below(0.4,18) <= +inf
   0 <= below(0.4,19) <= +inf
   0 <= below(0.5,0) <= +inf
   0 <= below(0.5,1) <= +inf
   0 <= below(0.5,2) <= +inf
   0 <= below(0.5,3) <= +inf
   0 <= below(0.5,4) <= +inf
   0 <= below(0.5,5) <= +inf
   0 <= below(0.5,6) <= +inf
   0 <= below(0.5,7) <= +inf
   0 <= below(0.5,8) <= +inf
   0 <= below(0.5,9) <= +inf
   0 <= below(0.5,10) <= +inf
   0 <= below(0.5,11) <= +inf
   0 <= below(0.5,12) <= +inf
   0 <= below(0.5,13) <= +inf
   0 <= below(0.5,14) <= +inf
   0 <= below(0.5,15) <= +inf
   0 <= below(0.5,16) <= +inf
   0 <= below(0.5,17) <= +inf
   0 <= below(0.5,18) <= +inf
   0 <= below(0.5,19) <= +inf
   0 <= below(0.6,0) <= +inf
   0 <= below(0.6,1) <= +inf
   0 <= below(0.6,2) <= +inf
   0 <= below(0.6,3) <= +inf
   0 <= below(0.6,4) <= +inf
   0 <= below(0.6,5) <= +inf
   0 <= below(0.6,6) <= +inf
   0 <= below(0.6,7) <= +inf
   0 <= below(0.6,8) <= +inf
   0 <= below(0.6,9) <= +inf
   0 <= below(0.6,10) <= +inf
   0 <= below(0.6,11) <= +inf
   0 <= below(0.6,12) <= +inf
   0 <= below(0.6,13) <= +inf
   0 <= below(0.6,14) <= +inf
   0 <= below(0.6,15) <= +inf
   0 <= below(0.6,16) <= +inf
   0 <= below(0.6,17) <= +inf
   0 <= below(0.6,18) <= +inf
   0 <= below(0.6,19) <= +inf
   -inf <= intercept(0.4) <= +inf
   -inf <= intercept(0.5) <= +inf
   -inf <= intercept(0.6) <= +inf
   -inf <= beta(0.4,0) <= +inf
   -inf <= beta(0.4,1) <= +inf
   -inf <= beta(0.4,2) <= +inf
   -inf <= beta(0.5,0) <= +inf
   -inf <= beta(0.5,1) <= +inf
   -inf <= beta(0.5,2) <= +inf
   -inf <= beta(0.6,0) <= +inf
   -inf <= beta(0.6,1) <= +inf
   -inf <= beta(0.6,2) <= +inf
end
